// Every rule starts with .lri, so none reaches the host page, and `all: revert` sheds the host's element rules.
// No quotes or angle brackets: React 18 would escape them on a server.
// The widths in .lri-steps do not follow the words, or a second click on Undo could land on Redo.
export const STYLES = `
.lri, .lri * { all: revert; box-sizing: border-box }
.lri {
  --lri-ink: light-dark(#1d2330, #e6e9ef); --lri-quiet: light-dark(#5a6374, #a2abbb);
  --lri-paper: light-dark(#fff, #171b23); --lri-shade: light-dark(#f3f5f8, #212733);
  --lri-line: light-dark(#d5dae3, #394252); --lri-accent: light-dark(#2f55c8, #9db4ff); --lri-bad: light-dark(#b3261e, #ffa79f);
  display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; padding: 16px; border: 1px solid var(--lri-line); border-radius: 10px;
  background: var(--lri-paper); color: var(--lri-ink); font: 14px/1.45 system-ui, sans-serif; text-align: start
}
.lri [hidden] { display: none }
.lri h2, .lri h3, .lri p { margin: 0; overflow-wrap: anywhere }
.lri h2 { font-size: 17px }
.lri h3 { font-size: 15px }
.lri :is(button, input, select, textarea) {
  min-height: 32px; padding: 5px 10px; border: 1px solid var(--lri-line); border-radius: 6px;
  background: var(--lri-paper); color: inherit; font: inherit
}
.lri :is(input, select, textarea) { min-width: 0; font-weight: 400; border-color: var(--lri-quiet) }
.lri input::placeholder { color: var(--lri-quiet) }
.lri :is([readonly], :disabled:not(fieldset)) { background: var(--lri-shade); border-color: var(--lri-line); opacity: 1 }
.lri textarea { resize: vertical }
.lri button { cursor: pointer; white-space: nowrap }
.lri button:hover { background: var(--lri-shade) }
.lri button:is(:disabled, [aria-disabled=true]) { color: var(--lri-quiet); cursor: default }
.lri button:is(.lri-primary:enabled, [aria-pressed=true]) { border-color: var(--lri-accent); background: var(--lri-accent); color: var(--lri-paper) }
.lri button.lri-danger { border-color: var(--lri-bad); color: var(--lri-bad); font-weight: 600 }
.lri :focus-visible { outline: 2px solid var(--lri-accent); outline-offset: 1px }
.lri [aria-invalid=true] { border-color: var(--lri-bad) }
.lri .lri-row { display: flex; flex-wrap: wrap; align-items: center; gap: 8px }
.lri .lri-row:empty { display: none }
.lri .lri-row input { flex: 1 1 120px }
.lri .lri-head { justify-content: space-between }
.lri .lri-end { justify-content: flex-end; margin-top: 4px }
.lri .lri-pages { justify-content: space-between }
.lri .lri-steps { display: grid; grid-template-columns: repeat(2, minmax(0, 260px)); gap: 8px }
.lri .lri-step { display: flex; align-items: baseline; gap: 6px; overflow-wrap: anywhere }
.lri .lri-count { margin-inline-start: 2px; font-size: 12px; font-variant-numeric: tabular-nums }
.lri .lri-quiet { color: var(--lri-quiet) }
.lri .lri-error { color: var(--lri-bad) }
.lri .lri-outcome { overflow-wrap: anywhere }
.lri .lri-outcome:empty { position: absolute }
.lri .lri-empty { padding: 32px 16px; border-radius: 8px; background: var(--lri-shade); color: var(--lri-quiet); text-align: center }
.lri :is(.lri-browser, .lri-damage, .lri-dialog[open], form, fieldset) { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px }
.lri .lri-damage { padding: 12px; border: 1px solid var(--lri-bad); border-radius: 8px }
.lri .lri-scroll { overflow-x: auto; border: 1px solid var(--lri-line); border-radius: 8px }
.lri table { width: 100%; border-spacing: 0; color: inherit; font: inherit }
.lri :is(th, td) { max-width: 240px; padding: 3px 10px; overflow: hidden; text-align: start; text-overflow: ellipsis; white-space: nowrap }
.lri td { border-top: 1px solid var(--lri-line); background: var(--lri-paper) }
.lri td:first-child { max-width: min(120px, 18vw) }
.lri th { background: var(--lri-shade); font-weight: 600 }
.lri :is(th, td) button { margin: 0 -6px; padding: 2px 6px; border: 0; background: none; outline-offset: -2px }
.lri .lri-actions { position: sticky; right: 0; width: 1%; box-shadow: -1px 0 var(--lri-line) }
.lri .lri-actions button { color: var(--lri-accent) }
.lri .lri-actions button + button { margin-inline-start: 8px; color: var(--lri-bad) }
.lri .lri-dialog {
  width: min(520px, 100vw - 24px); max-width: none; padding: 20px; border: 1px solid var(--lri-line); border-radius: 12px;
  background: var(--lri-paper); color: inherit; overscroll-behavior: contain
}
.lri .lri-dialog::backdrop { background: #0009 }
.lri fieldset { min-width: 0; margin: 0; padding: 0; border: 0 }
.lri fieldset.lri-group { padding: 6px 12px 12px; border: 1px solid var(--lri-line); border-radius: 8px }
.lri :is(label, legend) { font-weight: 600; overflow-wrap: anywhere }
.lri .lri-field { display: grid; grid-template-columns: minmax(0, 1fr); gap: 4px }
.lri .lri-check { display: flex; flex-wrap: wrap; align-items: center; gap: 8px }
.lri .lri-check input { order: -1; width: 20px; min-height: 20px; margin: 0; accent-color: var(--lri-accent) }
.lri .lri-check .lri-row { flex-basis: 100% }
.lri .lri-damaged { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px }
.lri .lri-damaged textarea { padding-block: 0; word-break: break-all }
.lri .lri-item { display: grid; grid-template-columns: minmax(0, 1fr) auto; align-items: end; gap: 8px }
`
