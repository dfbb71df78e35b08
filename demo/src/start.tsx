import { type ReactElement, StrictMode } from 'react'
import { App } from './app.js'
import { followMove } from './data/move.js'

export async function start(): Promise<ReactElement> {
  await followMove()
  return (
    <StrictMode>
      <App />
    </StrictMode>
  )
}
