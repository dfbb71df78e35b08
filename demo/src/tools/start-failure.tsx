import type { ReactElement } from 'react'

/** Shown in place of the planner, whose starter tasks would look as if the user's own were lost. */
export function StartFailure({ error }: { readonly error: unknown }): ReactElement {
  return (
    <main>
      <div className="empty start-failure">
        <h1>The planner could not open</h1>
        <p role="alert">Nothing was deleted. Check your connection and that site data is allowed, then try again.</p>
        <p>{error instanceof Error ? error.message : String(error)}</p>
        <button className="primary" onClick={() => location.reload()}>
          Try again
        </button>
      </div>
    </main>
  )
}
