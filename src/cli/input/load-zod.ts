import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import type { z } from 'zod'

/** zod is an optional peer. It is beside this package, or else in the project when npx runs the command. */
export async function loadZod(): Promise<typeof z | undefined> {
  // zod 3.25 has version 4 under this name too.
  const loaders = [() => import('zod/v4'), async () => createRequire(resolve('package.json'))('zod/v4')]
  for (const load of loaders) {
    const found: { z?: typeof z } | undefined = await load().catch(() => undefined)
    if (found?.z) return found.z
  }
  return undefined
}
