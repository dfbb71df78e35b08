import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'

export default defineConfig(({ mode }) => ({
  plugins: [react()],
  // backend.html needs the server of `npm run demo:backend`, so it is no part of the planner's build.
  build: {
    rolldownOptions: { input: mode === 'e2e' ? ['index.html', 'backend.html', 'e2e/kitchen.html'] : 'index.html' },
  },
}))
