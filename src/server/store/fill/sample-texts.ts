/** Text in each common format, under the names that zod and valibot give the formats. */
export function sampleTexts(label: string, n: number): Record<string, string> {
  const moment = new Date(Date.UTC(2024, 0, 1 + (n % 3650), 12)).toISOString()
  const word = label.toLowerCase().replace(/[^a-z0-9]/g, '') || 'item'
  const hex = n.toString(16).padStart(12, '0').slice(-12)
  return {
    datetime: moment,
    iso_timestamp: moment,
    iso_date_time: moment.slice(0, 16),
    date: moment.slice(0, 10),
    iso_date: moment.slice(0, 10),
    time: '12:00:00',
    duration: `PT${n}M`,
    email: `${word}${n}@example.com`,
    url: `https://example.com/${word}/${n}`,
    uuid: `00000000-0000-4000-8000-${hex}`,
    guid: `00000000-0000-4000-8000-${hex}`,
    ipv4: `192.0.2.${n % 255}`,
    ipv6: `2001:db8::${(n % 65535).toString(16)}`,
    base64: btoa(`${word}${n}`),
    e164: `+1202555${String(n % 10000).padStart(4, '0')}`,
    digits: `${n}`,
    word,
    slug: `${word}-${n}`,
    upper: word.toUpperCase(),
    code2: 'AB',
    code3: 'ABC',
    decimal: `${n}.00`,
    colour: `#${hex.slice(-6)}`,
  }
}
