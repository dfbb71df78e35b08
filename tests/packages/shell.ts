import { execFile } from 'node:child_process'
import { promisify } from 'node:util'

export const env = {
  // A user's shell has none of the settings that `npm run` passes to its scripts.
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_ENV|VITEST)/.test(name),
    ),
  ),
  // Only installs may use the network. Next.js would report its use, and look up what a lockfile lacks.
  NEXT_TELEMETRY_DISABLED: '1',
  NEXT_IGNORE_INCORRECT_LOCKFILE: '1',
  npm_config_audit: 'false',
}

/** Gives what the command printed, or throws with it. */
export async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout
  } catch (error: any) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error })
  }
}
