import { defineConfig } from 'vitest/config'

// Apart from the other tests, as these need the registry and take minutes.
export default defineConfig({
  root: import.meta.dirname,
  test: { include: ['packages/*.test.ts'], testTimeout: 600_000, hookTimeout: 600_000 },
})
