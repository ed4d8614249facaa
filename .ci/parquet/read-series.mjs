// Reads a result folder's series with hyparquet, and checks them against its estimates. Usage: read-series.mjs FOLDER
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { asyncBufferFromFile, parquetReadObjects } from 'hyparquet'

const folder = process.argv[2]
const [header, ...lines] = readFileSync(`${folder}/estimates.csv`, 'utf8').trim().split('\n').map(line => line.split(','))
const speeds = lines.map(cells => Object.fromEntries(header.map((name, i) => [name, cells[i]]))).filter(row => row.quantity === 'velocity')
assert.ok(speeds.length > 0)

for (const speed of speeds) {
  const rows = await parquetReadObjects({ file: await asyncBufferFromFile(`${folder}/series/${speed.point}.parquet`) })
  const last = rows.at(-1)
  const first = rows.find(row => row.replicate === last.replicate)
  assert.ok(rows.every(row => row.point === speed.point && row.heterozygosity >= 0 && row.heterozygosity <= 0.5))
  assert.equal(last.replicate + 1, Number(speed.replicates))
  assert.equal(new Set(rows.map(row => `${row.replicate} ${row.generation}`)).size, rows.length)
  const measured = (last.position - first.position) / Number(last.generation - first.generation)
  assert.ok(Math.abs(measured / Number(speed.value) - 1) < 0.05)
  console.log(`hyparquet read ${rows.length} rows of ${speed.point}`)
}
