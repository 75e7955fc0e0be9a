// Azure finds a table's row by its keys at once. Azurite scans the row's partition, twice for each write, and then
// renumbers two sorted indexes, so a change to many cases takes time in the square of a site's size. This puts a map
// in place of those indexes, which serve nothing else: queries never use them.
const TableStore = require("azurite/dist/src/table/persistence/LokiTableMetadataStore").default;

exports.findRowsByKey = () => {
  const mapped = new WeakSet();
  const getTable = TableStore.prototype.getEntityCollection;
  TableStore.prototype.getEntityCollection = function (...names) {
    const table = getTable.apply(this, names);
    if (!mapped.has(table)) {
      mapped.add(table);
      mapRows(table);
    }

    return table;
  };
};

// The map follows the table's own events, so a transaction that is rolled back is undone in it too.
function mapRows(table) {
  const rows = new Map(table.data.map((row) => [keyOf(row), row]));
  table.on(["insert", "update"], (row) => rows.set(keyOf(row), row));
  table.on("delete", (row) => rows.delete(keyOf(row)));
  table.findOne = (keys) => rows.get(keyOf(keys)) ?? null;
  table.binaryIndices = {};
}

function keyOf({ PartitionKey, RowKey }) {
  return JSON.stringify([PartitionKey, RowKey]);
}
