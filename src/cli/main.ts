#!/usr/bin/env node
import { registerCheck } from './commands/check.js'
import { registerGenerate } from './commands/generate.js'
import { registerGet } from './commands/get.js'
import { registerOpenApi } from './commands/openapi.js'
import { registerServe } from './commands/serve.js'
import { createProgram, runProgram } from './program.js'

const program = createProgram()
registerGenerate(program)
registerOpenApi(program)
registerCheck(program)
registerGet(program)
registerServe(program)
await runProgram(program)
