const MEMBER_NAME = /^[a-zA-Z0-9\u0080-\uffff](?:[-\w \u0080-\uffff]*[a-zA-Z0-9\u0080-\uffff])?$/

/** Whether JSON:API 1.1 allows this as a member name or a type. */
export function isMemberName(name: string): boolean {
  return MEMBER_NAME.test(name)
}
