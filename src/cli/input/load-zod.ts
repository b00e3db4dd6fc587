import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import type { z } from 'zod'

/** zod is an optional peer. It is beside this package, or else in the project when npx runs the command. */
export async function loadZod(): Promise<typeof z | undefined> {
  const loaders = [() => import('zod'), async () => createRequire(resolve('package.json'))('zod')]
  for (const load of loaders) {
    const found: { z?: typeof z } | undefined = await load().catch(() => undefined)
    // zod 3 has no toJSONSchema.
    if (found?.z?.toJSONSchema) return found.z
  }
  return undefined
}
