/**
 * The properties that only the library itself reads. An app's minifier cannot know that, so the build shortens them.
 * None may be a key of a stored format. Copies of the library on one page share objects, so a change to this list
 * also raises the number in `transaction/page-wide.ts`. The first line holds the commonest, which get one letter.
 */
export const INTERNAL_NAMES: readonly string[] = `
  label builder edits prefix freshen draft isStable probe stored refresh doubt seedAt ended damage

  added again age among announceReset areEqual asMade asModel asStored attach build cachedAt caches catchUp changed changedAll
  checksum classOf commitListeners conformsTo conversions copy correct corrections createdFrom currentRows derived
  detectClear direct distinct each entry fieldsOf filters finish firstClassOf fromData giveUp hasHiddenState hasId heal heard
  heardEdit heardNewLife heardStart heardUnknown includer isAttributes isDestroying isIntact isLogged isOurs isRead
  isWatched joins keepsOrder kept keysOf lastCount lastOrder later lend life lists makesRoom normalise notifiers
  objects orderings origins plan poll postpone prefixes queue replaced report require reread rereadAll resets
  restored revise revision rollbacks roundTrip rowOf seedFor seeds settled showRead showWrite simple since snapshot
  sow stage staged storedCount storedKeys freshenForRender takeNotification tests textOf toData touch verb waiting
  wasEmpty watch withListedId writer writes wrote requireStored hidden withDefaults beforeCommit refreshAll stageRemovalOfAll

  abandon addOwn addUnlogged callAll databaseId databaseIdOf followPage froze isAmended hasOpened ifKeptInMemory
  ifTakenBack inTurn isCopying isFailing isLost isOvertaken lastStamp logPrefix needsUpkeep needsWholeLog noteLength
  onStage openStore outcome planFor rebuild recover refuseAsErased removeFor restoreIfSwept restoreLog resumed amend
  rowId schedule setAside signalKey signalled standingAlone takeIn unlogged waitFor

  addresses awake enter failure follow forget hasGap isDue isWhole logged members operations replicated requireOpen
  settle shownAt stamp stores announce isDamaged noteStore revokeAll scanDamage

  outbox untidy changesOf sequenceOf canRead rowNoteOf storedAt accepts notesOf memos owesRetry withPlace dropChange suspectAll
  writeChange removeChange writeRow writeRecord rewind targetsIn hasWaitingCommit holdsCache isReplaced
  retire takeUp noteAt isForeign endsPushing sendNext withLine roundBegan roundEnded isStarted hasGrown grown tidy
  isAll hasFailed patience isGone goesByCounts
`
  .trim()
  .split(/\s+/)

/** The letters that minified code has most of, which compress best. */
const LETTERS = Array.from('retisfonalchud')
const SHORT_NAMES = ['', ...LETTERS, 'p', 'm', 'v', 'w']
  .flatMap((first) => LETTERS.map((last) => first + last))
  .filter((name) => !/^(id|at|or|on|to|is|of|if|in|do|ds|md)$/.test(name))

/** The options with which esbuild shortens them, the same way in every file. */
export const shortening = {
  mangleProps: new RegExp(`^(${INTERNAL_NAMES.join('|')})$`),
  mangleCache: Object.fromEntries(INTERNAL_NAMES.map((name, i) => [name, SHORT_NAMES[i]!])),
}
