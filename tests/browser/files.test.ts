import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Browser, Page } from 'puppeteer-core'
import { describe, expect, onTestFinished, test } from 'vitest'
import { launch } from '../harness/launch.js'
import { bundle, serve } from '../harness/serve.js'
import { bundlePage, controlsOf, errorsIn, withTabs } from './indexeddb-tabs.js'
import { scratchFolder } from './scratch-folder.js'
import { BROWSERS, run } from './tabs.js'

const namesIn = (tab: Page): Promise<string[]> => run(tab, ({ names }) => names())
const sweepIn = (tab: Page): Promise<string[]> => run(tab, ({ sweep }) => sweep())
const tryAdd = (tab: Page) => run(tab, ({ files, fileOf, errorOf }) => errorOf(() => files.add(fileOf(5, 'late'))))

describe.each(BROWSERS)('%s', { timeout: 90_000 }, (name) => {
  const { blank } = withTabs(name, 'files')

  /** Gives the function that runs `act` in a browser that is started for it, always on one origin. */
  async function ownBrowser(options: Parameters<typeof launch>[1]) {
    const site = await serve(await bundlePage('files'))
    onTestFinished(site.close)
    return async <R>(act: (tab: Page) => Promise<R>): Promise<R> => {
      const browser: Browser = await launch(name, options)
      try {
        const tab = await browser.newPage()
        await tab.goto(site.url)
        return await act(tab)
      } finally {
        await browser.close()
      }
    }
  }

  test.each(['a Blob', 'bytes, where Blobs are refused'])(
    'a file that is stored as %s reaches other tabs whole',
    async (kind) => {
      const [tab, other] = [await blank(), await blank()]
      if (kind !== 'a Blob') await run(tab, ({ refuseBlobs }) => refuseBlobs())
      const stored = await run(tab, ({ files, fileOf }) => files.add(fileOf(6e6)))
      await tab.close()
      expect(
        await run(
          other,
          async ({ files, isWhole, storedAs }, stored) => [await isWhole(await files.get(stored)), await storedAs()],
          stored,
        ),
      ).toEqual([true, [kind === 'a Blob' ? 'File' : 'ArrayBuffer']])
    },
  )

  test('a chosen file is copied, and one that has gone before add is refused by name', async () => {
    const tab = await blank()
    const paths = ['kept.txt', 'gone.txt', 'unseen.txt'].map((file) => join(scratchFolder(), file))
    for (const path of paths) writeFileSync(path, 'text')
    await run(tab, () => void (document.body.innerHTML = '<input type="file" multiple>'))
    await (await tab.$('input'))!.uploadFile(...paths)
    const stored = await run(tab, (page) => {
      page.chosen = [...document.querySelector('input')!.files!]
      page.sizes = page.chosen.slice(0, 2).map(({ size }: File) => size)
      return page.files.add(page.chosen[0])
    })
    for (const path of paths) rmSync(path)
    expect(await run(tab, ({ files, chosen }) => files.add(chosen[1]).catch(String))).toMatch(
      /ArgumentError.*"gone.txt" cannot be read/,
    )
    // Chromium looks for a file's size when it is first asked, and then gives 0.
    expect(await run(tab, ({ files, chosen }) => files.add(chosen[2]).catch(String))).toMatch(
      /"unseen.txt" cannot be read/,
    )
    await tab.reload()
    expect([
      await run(tab, async ({ files }, stored) => (await files.get(stored)).text(), stored),
      await namesIn(tab),
    ]).toEqual(['text', ['kept.txt']])
  })

  test('files outlive a restart, and one that is gone from the profile costs no other, and can be restored', async () => {
    const userDataDir = scratchFolder()
    const visit = await ownBrowser({ userDataDir })
    const stored = await visit((tab) =>
      run(tab, ({ files, fileOf }) => Promise.all([3_333_333, 2e6].map((size) => files.add(fileOf(size))))),
    )
    const lost = readdirSync(userDataDir, { recursive: true, encoding: 'utf8' })
      .map((file) => join(userDataDir, file))
      .filter((file) => /\.(blob|files)\//.test(file) && statSync(file).size === 3_333_333)
    expect(lost).toHaveLength(1)
    rmSync(lost[0]!)
    const outcome = await visit((tab) =>
      run(
        tab,
        async ({ files, fileOf, isWhole, errors }, [lost, sound]) => {
          const before = [await files.get(lost), await isWhole(await files.get(sound)), [...errors]]
          await files.add(fileOf(lost.size), lost)
          return [...before, await isWhole(await files.get(lost))]
        },
        stored,
      ),
    )
    expect(outcome).toEqual([null, true, ['DamagedRecordError'], true])
  })

  test.each(['remove', 'sweep'])('on a full disk add rejects and stores nothing, and %s makes room', async (way) => {
    const visit = await ownBrowser({ firefoxPrefs: { 'dom.quotaManager.temporaryStorage.fixedLimit': 10_240 } })
    await visit(async (tab) => {
      if (name === 'chromium') await (await controlsOf(tab)).setQuota(10_000_000)
      const outcome = await run(tab, async (page) => {
        // Kept, as a file input keeps them: Firefox frees the room of a Blob that is collected.
        page.chosen = ['a', 'b', 'c', 'd'].map((file) => page.fileOf(4e6, file))
        const outcomes = []
        for (const file of page.chosen) outcomes.push(await page.errorOf(() => page.files.add(file)))
        return outcomes
      })
      expect([outcome, await namesIn(tab)]).toEqual([
        ['none', 'none', 'QuotaError', 'QuotaError'],
        ['a', 'b'],
      ])
      if (name === 'chromium') await (await controlsOf(tab)).setQuota(7_000_000)
      if (way === 'sweep') await sweepIn(tab)
      else await run(tab, async ({ files }) => void (await Promise.all((await files.list()).map(files.remove))))
      await expect
        .poll(() => run(tab, ({ files, fileOf, errorOf }) => errorOf(() => files.add(fileOf(4e6, 'e')))))
        .toBe('none')
      expect(await namesIn(tab)).toEqual(['e'])
    })
  })

  test('images show, and no file runs a script in the app’s origin, though a bare URL would', async () => {
    const tab = await blank()
    expect(
      await run(tab, async ({ shownWidth }) => [await shownWidth('image/png'), await shownWidth('image/svg+xml')]),
    ).toEqual([3, 3])
    if (name === 'chromium') await (await tab.createCDPSession()).send('Page.setDownloadBehavior', { behavior: 'deny' })
    expect(await run(tab, ({ typesThatRun }) => typesThatRun())).toEqual([])
    expect(await run(tab, ({ typesThatRun }) => typesThatRun({ isBare: true }))).toEqual(
      expect.arrayContaining(['text/html', 'image/svg+xml']),
    )
  })

  test('a sweep keeps a file whose record is in a large commit that is still arriving from another tab', async () => {
    const [writer, sweeper] = [await blank(), await blank()]
    await sweepIn(sweeper)
    for (let round = 0; round < 3; round++) {
      await run(writer, async ({ files, notes, fileOf }) => {
        const photo = await files.add(fileOf(5, 'held'))
        await files.add(fileOf(5, 'orphan'))
        notes.createMany([...Array.from({ length: 5000 }, (_, n) => ({ n })), { photo }])
      })
      expect(await sweepIn(sweeper)).toEqual(['orphan'])
    }
  })

  test.each(['localStorage', 'largeStorage', 'both'])(
    'sweeps keep a file that another tab keeps moving between records in %s',
    async (where) => {
      const tabs = [await blank(), await blank()] as const
      for (const tab of tabs) {
        await run(tab, (page) => {
          page.storage = page.largeStorage('notes')
          page.large = new page.lr.LocalRecord('notes', { storage: page.storage, allowDuplicates: true })
          return page.storage.open()
        })
      }
      await run(
        tabs[0],
        async (page, where) => {
          const { files, fileOf, lr, notes, large } = page
          const rows = where === 'largeStorage' ? large : notes
          rows.createMany([
            { id: 0, photo: await files.add(fileOf(5, 'held')) },
            { id: 1, photo: null },
          ])
          const move = async (n: number) => {
            if (where === 'both') return n % 2 ? lr.moveData([large], [notes]) : lr.moveData([notes], [large])
            const { photo } = rows.get(n % 2)
            lr.transaction(() => [
              rows.update({ id: n % 2 }, { photo: null }),
              rows.update({ id: (n + 1) % 2 }, { photo }),
            ])
          }
          page.moving = (async () => {
            for (let n = 0; n < 40; n++)
              await move(n).then(() => new Promise((resolve) => setTimeout(resolve, n % 4 ? 5 : 250)))
            localStorage.setItem('done', 'yes')
          })()
        },
        where,
      )
      const sweeps = await run(tabs[1], async ({ sweep, large }) => {
        let count = 0
        for (; !localStorage.getItem('done'); count++) await sweep([large])
        return count
      })
      expect([await namesIn(tabs[1]), sweeps > 3]).toEqual([['held'], true])
    },
  )

  test('a sweep keeps a file whose record is only in the log of a tab that has closed', async () => {
    const [writer, sweeper] = [await blank(), await blank()]
    await run(writer, async ({ files, fileOf, largeStorage, lr }) => {
      const storage = largeStorage('notes')
      await storage.open()
      const photo = await files.add(fileOf(5, 'held'))
      addEventListener('pagehide', () => new lr.LocalRecord('notes', { storage }).create({ photo })())
    })
    await writer.goto('about:blank')
    expect([await sweepIn(sweeper), await namesIn(sweeper)]).toEqual([[], ['held']])
  })

  describe('at a logout', () => {
    /** A tab that shows a file. It reports through localStorage too, as Puppeteer loses a page that Firefox has restored. */
    async function showing(): Promise<Page> {
      const tab = await blank()
      await run(tab, async (page) => {
        const stored = await page.files.add(page.fileOf(5, 'secret'))
        page.url = (await page.files.url(stored)).url
        await new Promise((resolve) =>
          page.files.watchUrl(stored, async (url: string | null) => {
            page.shown = String([!!url, await page.serves(page.url)])
            localStorage.setItem('shown', page.shown)
            resolve(url)
          }),
        )
      })
      return tab
    }
    const shownFor = (tab: Page) => run(tab, ({ shown }) => shown)

    test.each(['erase', 'Clear-Site-Data', ...(name === 'chromium' ? ['erase, while the tab is frozen'] : [])])(
      'by %s, a tab’s URLs serve nothing, and it stores nothing',
      async (way) => {
        const [tab, other] = [await showing(), await blank()]
        expect(await shownFor(tab)).toBe('true,true')
        const controls = way.includes('frozen') ? await controlsOf(tab) : undefined
        await controls?.freeze()
        if (way === 'Clear-Site-Data') await other.goto(`${other.url()}logout`)
        else await run(other, ({ files }) => files.erase())
        await controls?.thaw()
        await expect.poll(() => shownFor(tab)).toBe('false,false')
        expect([await tryAdd(tab), await errorsIn(tab)]).toEqual(['StorageUnavailableError', []])
        await other.reload()
        expect([await tryAdd(other), await namesIn(other)]).toEqual(['none', ['late']])
      },
    )

    test('a page in the back/forward cache blocks no erase, and comes back with its URLs revoked', async () => {
      const [other, tab] = [await blank(), await showing()]
      await tab.goto(`${tab.url()}elsewhere`)
      await run(other, async ({ files, fileOf }) => (await files.add(fileOf(5)), files.erase()))
      await run(tab, () => void setTimeout(() => history.back()))
      await expect.poll(() => run(other, () => localStorage.getItem('shown'))).toBe('false,false')
    })
  })

  test('in a worker files can be added, and a sweep rejects', async () => {
    const source = "export { LocalRecord, memoryStorage } from 'localrecord'; export * from 'localrecord/files'"
    const [tab, site] = [await blank(), await serve(await bundle({ source, from: new URL('.', import.meta.url) }))]
    onTestFinished(site.close)
    await tab.goto(site.url)
    const outcome = await run(tab, () => {
      const work = `
        const { fileStore, LocalRecord, memoryStorage } = await import('${location.origin}/page.js')
        const files = fileStore('notes')
        const stored = await files.add(new Blob(['kept']))
        const failure = await files.sweep([new LocalRecord('notes', { storage: memoryStorage() })], { keepFor: 0 }).catch(String)
        postMessage([failure, await (await files.get(stored)).text()])`
      const worker = new Worker(URL.createObjectURL(new Blob([work], { type: 'text/javascript' })), { type: 'module' })
      return new Promise((resolve) => worker.addEventListener('message', ({ data }) => resolve(data)))
    })
    expect(outcome).toEqual([expect.stringMatching(/^StorageUnavailableError.*localStorage/), 'kept'])
  })
})
