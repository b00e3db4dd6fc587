/** Joins member names and indexes into a JSON pointer (RFC 6901). */
export function toPointer(...path: readonly PropertyKey[]): string {
  return path.map((step) => `/${String(step).replace(/~/g, '~0').replace(/\//g, '~1')}`).join('')
}

/** The member name that one step of a JSON pointer stands for. */
export function fromPointerStep(step: string): string {
  return step.replaceAll('~1', '/').replaceAll('~0', '~')
}

/** Whether the step after this one in a pointer is the name of a field. */
export function leadsToField(step: string | undefined): boolean {
  return step === 'attributes' || step === 'relationships'
}
