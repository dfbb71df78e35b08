import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'

export default defineConfig(({ mode }) => ({
  plugins: [react()],
  build: { rolldownOptions: { input: mode === 'e2e' ? ['index.html', 'e2e/kitchen.html'] : 'index.html' } },
}))
