import { type AnySource, ArgumentError } from 'localrecord'
import { type ReactElement, useState } from 'react'
import { useCount } from '../hooks.js'
import { Browser } from './browser.js'
import { type AsStep, AsStepContext, useOwnHistory } from './own-history.js'
import { isCollection, nameOf, type Source, untyped } from './sources.js'
import { STYLES } from './styles.js'
import { Transfer } from './transfer.js'
import { type Outcome, UndoButtons } from './undo-buttons.js'
import { Usage } from './usage.js'

/** The props of `Inspector`. */
export interface InspectorProps {
  /** The collections and static tables to show. */
  readonly sources: readonly AnySource[]
}

function Count({ source }: { readonly source: Source }): ReactElement {
  return <span className="lri-count">{useCount(source).toLocaleString('en')}</span>
}

/**
 * An admin panel made from your collections: browse, search, sort, create, edit, destroy, export and import,
 * with undo and redo for those edits. It brings its own styles.
 *
 * @example
 * const panel = <Inspector sources={[tasks, projects, PRIORITIES]} />
 */
export function Inspector({ sources: given }: InspectorProps): ReactElement {
  if (!Array.isArray(given as unknown))
    throw new ArgumentError('Inspector: sources must be an array, such as [tasks, projects].')
  const sources = given.map(untyped)
  const [wanted, setWanted] = useState(0)
  const selected = wanted < sources.length ? wanted : 0
  const source = sources[selected]
  const collections = sources.filter(isCollection)
  const own = useOwnHistory(collections)
  const [outcome, setOutcome] = useState<Outcome>()

  const asStep: AsStep = (step, write) => {
    if (own) own.asStep(step, write)
    else write()
    setOutcome(undefined)
  }

  return (
    <AsStepContext.Provider value={asStep}>
      <section className="lri" aria-label="Data inspector">
        <style>{STYLES}</style>
        <div className="lri-row lri-head">
          <h2>Inspector</h2>
          {collections.length > 0 && <Transfer collections={collections} />}
        </div>
        {own && <UndoButtons history={own.history} onOutcome={setOutcome} />}
        <output className={outcome?.isError ? 'lri-outcome lri-error' : 'lri-outcome'}>{outcome?.text}</output>
        <div className="lri-row">
          {sources.map((item, i) => (
            <button key={i} type="button" aria-pressed={i === selected} onClick={() => setWanted(i)}>
              {nameOf(item)} <Count source={item} />
            </button>
          ))}
        </div>
        {source ? (
          <Browser key={`${selected} ${source.name}`} source={source} />
        ) : (
          <p className="lri-empty">No sources were given.</p>
        )}
        {source && isCollection(source) && <Usage collection={source} />}
      </section>
    </AsStepContext.Provider>
  )
}
