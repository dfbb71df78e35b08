import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import '../styles/base.css'
import '../styles/layout.css'
import '../styles/tasks.css'
import '../styles/shared-list.css'
import { App } from './app.js'
import { backend } from './collections.js'

backend.start()

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
)
