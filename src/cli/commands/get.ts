// `get`: prints the models at a URL.
import { type Command, Option } from 'commander'
import { createClient } from '../../client/create-client.js'
import type { Success } from '../../client/response/response.js'
import { hrefOf } from '../../spec/links.js'
import { exactJson } from '../get/exact-json.js'
import { expand } from '../get/expand.js'
import { readAll, readOne } from '../get/read-pages.js'
import { type QueryFlags, toRequestUrl } from '../get/request-url.js'
import { guardedTransport } from '../get/transport.js'
import { drawTree } from '../get/tree.js'
import { type HeaderList, headerOption } from '../options/header-option.js'
import { collect, fieldsOption, wholeNumber } from '../options/shared-options.js'
import { CliError, EXIT_USAGE } from '../output/cli-error.js'
import { harmlessLines, printNote, printOutput } from '../output/terminal.js'
import { isUrl } from '../read-input.js'

interface Options extends QueryFlags {
  all?: boolean
  maxPages: number
  json?: boolean
  tree?: boolean
  raw?: boolean
  header?: HeaderList
  trust?: string[]
}

const EXAMPLES = `
Examples:
  jsonapi-kit get https://api.example.com/v1/articles/1 --include author,comments
  jsonapi-kit get https://api.example.com/v1/articles --filter 'views[gte]=10' --sort=-views --all > articles.json`

function toOrigin(text: string): string {
  if (isUrl(text) && URL.canParse(text)) return new URL(text).origin
  throw new CliError('--trust takes an origin, such as https://api.example.com', EXIT_USAGE)
}

/** The models of a page or, of a document without data, its meta. */
function contentOf({ body }: Success<unknown>, url: URL): unknown {
  if (body.data !== undefined) return expand(body, url)
  return body.meta ? { meta: body.meta } : null
}

function toText(data: unknown, { tree, json, raw }: Options): string {
  const { stdout } = process
  if (tree || (stdout.isTTY && !json && !raw))
    return drawTree(data, { hasColours: stdout.isTTY && stdout.hasColors() })
  // The escapes that make text harmless are JSON's own, so the values stay the same.
  return `${harmlessLines(exactJson.stringify(data))}\n`
}

async function get(location: string, options: Options): Promise<void> {
  const url = toRequestUrl(location, options)
  const trustedOrigins = (options.trust ?? []).map(toOrigin)
  const client = createClient({
    baseUrl: url.origin,
    transport: guardedTransport([url.origin, ...trustedOrigins]),
    headers: new Headers(options.header),
    json: exactJson,
    trustedOrigins,
  })
  const pages = options.all ? await readAll(client, url, options.maxPages) : [await readOne(client, url)]
  const contents = pages.map((page) =>
    options.raw
      ? exactJson.parse(page.body.raw.replace(/^\ufeff/, '').trim() || 'null')
      : contentOf(page, url),
  )
  const data = pages.length > 1 ? contents.flat() : contents[0]
  await printOutput(toText(data, options))
  if (process.stdout.isTTY && !options.all && hrefOf(pages[0]?.body.links?.next))
    printNote('There are more pages; --all reads them')
}

export function registerGet(program: Command): void {
  program
    .command('get')
    .description('read a URL and print its models: a tree on a terminal, JSON in a pipe')
    .argument('<url>', 'a resource or a collection; it may have a query of its own')
    .option('--include <paths>', 'relationships to send along, such as author,comments.author', collect)
    .addOption(fieldsOption('the only fields to send for a type, such as articles=title,author'))
    .option('--sort <keys>', 'sort keys, such as -views,title', collect)
    .option(
      '--filter <filter>',
      'title=Notes, views[gte]=10, or an expression to send as it is; may be repeated',
      collect,
    )
    .option('--page <name=value>', 'a paging parameter, such as size=100; may be repeated', collect)
    .option('--all', 'follow the next links, with progress on standard error')
    .option('--max-pages <count>', 'how many pages --all may read', wholeNumber('--max-pages', 1, 1e9), 1000)
    .option('--json', 'print JSON, also on a terminal')
    .addOption(new Option('--tree', 'print the tree, also in a pipe').conflicts(['json', 'raw']))
    .addOption(new Option('--raw', 'print the whole document, with its links and meta').conflicts('all'))
    .addOption(headerOption())
    .option('--trust <origin>', 'another origin that links and headers may go to; may be repeated', collect)
    .addHelpText('after', EXAMPLES)
    .action(get)
}
