/** A bar chart of ratios, shortest first, as SVG text. */
export function barChart(title, ratios) {
  const bars = Object.entries(ratios).sort(([, a], [, b]) => a - b)
  const scale = 400 / bars.at(-1)[1]
  const rows = bars.map(([name, ratio], index) => {
    const y = 46 + index * 28
    const width = Math.round(ratio * scale)
    const colour = name.startsWith('jsonapi-kit') ? '#0969da' : '#8c959f'
    return `<text x="180" y="${y + 14}" text-anchor="end">${name}</text><rect x="190" y="${y}" width="${width}" height="20" fill="${colour}"/><text x="${198 + width}" y="${y + 14}">${ratio.toFixed(2)}</text>`
  })
  const height = 56 + bars.length * 28
  return `<svg xmlns="http://www.w3.org/2000/svg" width="660" height="${height}" font-family="sans-serif" font-size="13" fill="#1f2328" role="img">
<title>${title}</title><rect width="660" height="${height}" fill="#fff"/><text x="16" y="26" font-weight="bold">${title}</text>
${rows.join('\n')}
</svg>
`
}
