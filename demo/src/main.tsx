import { createRoot } from 'react-dom/client'
import './styles/base.css'
import './styles/layout.css'
import './styles/tasks.css'
import { StartFailure } from './tools/start-failure.js'

const root = createRoot(document.getElementById('root')!)

// Imported here so that a failure can be shown: loading the app opens its storage.
import('./start.js')
  .then(async ({ start }) => root.render(await start()))
  .catch((error: unknown) => root.render(<StartFailure error={error} />))
