import { type ReactElement, StrictMode } from 'react'
import { App } from './app.js'
import { followMove } from './data/move.js'
import { sweepPhotos } from './data/photos.js'

export async function start(): Promise<ReactElement> {
  await followMove()
  // If it fails, the photos only stay until the next start.
  sweepPhotos().catch(() => {})
  return (
    <StrictMode>
      <App />
    </StrictMode>
  )
}
