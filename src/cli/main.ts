#!/usr/bin/env node
import { registerGenerate } from './commands/generate.js'
import { createProgram, runProgram } from './program.js'

const program = createProgram()
registerGenerate(program)
await runProgram(program)
