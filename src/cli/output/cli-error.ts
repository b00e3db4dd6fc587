/** The work failed, or found what it looked for. */
export const EXIT_FAILURE = 1

/** The command line is wrong. */
export const EXIT_USAGE = 2

/** A failure whose message says all that the user needs. It is printed without a stack. */
export class CliError extends Error {
  override name = 'CliError'

  constructor(
    message: string,
    readonly exitCode: number = EXIT_FAILURE,
  ) {
    super(message)
  }
}

const SYSTEM_CAUSES = new Map([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a directory'],
  ['ENOTDIR', 'a part of its path is not a directory'],
  ['EEXIST', 'a part of its path is not a directory'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EROFS', 'the file system is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['ECONNREFUSED', 'the connection was refused'],
  ['ECONNRESET', 'the connection was cut'],
  ['ENOTFOUND', 'the host is not known'],
])

/** Why a file or network operation failed, as the end of a sentence. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error)
  // fetch says only "fetch failed", and keeps the reason below it.
  if (error.cause instanceof Error) return causeOf(error.cause)
  return SYSTEM_CAUSES.get((error as NodeJS.ErrnoException).code ?? '') ?? error.message
}
