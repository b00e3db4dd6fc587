// The two libraries that only some descriptions need. The build bundles them here, so an install does not bring them.
import { $RefParser, JSONParserErrorGroup } from '@apidevtools/json-schema-ref-parser'
// @ts-expect-error It ships no types.
import swagger2openapi from 'swagger2openapi'

/** Gives the parsed content of the file at a URL, or rejects. */
export type ReadReference = (url: string) => Promise<unknown>

/** Draws what a description's references name into it. Only `read` reaches anything outside. */
export async function bundleReferences(url: string, root: object, read: ReadReference): Promise<unknown> {
  const parser = new $RefParser()
  try {
    await parser.bundle(url, root, {
      continueOnError: true,
      resolve: {
        http: false,
        file: false,
        given: { canRead: true, read: async (file: { url: string }) => ({ value: await read(file.url) }) },
      },
      parse: {
        json: false,
        yaml: false,
        text: false,
        binary: false,
        given: {
          canParse: true,
          allowEmpty: true,
          parse: ({ data }: { data: unknown }) => Object(data).value,
        },
      },
    })
  } catch (error) {
    // A reference that leads nowhere stays in place, and is reported where it is read.
    if (!(error instanceof JSONParserErrorGroup)) throw error
  }
  return parser.schema
}

/** Parses YAML as most OpenAPI tools do, which forgive a bracket or a quoted line that is indented too little. */
export function parseForgivingYaml(text: string): Promise<unknown> {
  const resolve = { http: false, file: false, given: { canRead: true, read: () => text } }
  return new $RefParser().parse('given.yaml', { resolve, parse: { json: false, text: false, binary: false } })
}

/** Rewrites Swagger 2 as OpenAPI 3.0, mending the small faults that hand-written descriptions have. */
export function convertSwagger(description: object): Promise<unknown> {
  const options = { resolve: false, direct: true, patch: true, warnOnly: true, anchors: true }
  return swagger2openapi.convertObj(description, { ...options, refSiblings: 'preserve' })
}
