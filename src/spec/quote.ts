/** Text from a request, short enough for a message. */
export function quote(text: unknown): string {
  const json = JSON.stringify(text) ?? 'nothing'
  return json.length > 80 ? `${json.slice(0, 80)}…` : json
}
