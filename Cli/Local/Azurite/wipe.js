// Azurite appends many blobs to one file, and removes the file only when all of them are deleted. Audit events never
// are, so the bytes of an erased patient would stay for good. This writes zeros over them.
const fs = require("fs");
const path = require("path");
const BlobStore = require("azurite/dist/src/blob/persistence/LokiBlobMetadataStore").default;

// By then the deletion has been saved, so a power cut cannot bring back a blob of zeros, and no one is still reading.
const waitMs = 20000;
const zeros = Buffer.alloc(1 << 20);

exports.wipeDeletedBlobs = (folder) => {
  const files = path.join(folder, "__blobstorage__");
  afterEachDeletion((chunks) => {
    setTimeout(() => attempt(() => wipeChunks(files, chunks)), waitMs).unref();
  });

  // Only after an orderly end, when the saved index is final.
  const index = path.join(folder, "__azurite_db_blob__.json");
  process.once("beforeExit", () => attempt(() => wipeAllBut(files, chunksIn(fs.readFileSync(index, "utf8")))));
};

function afterEachDeletion(listener) {
  const deleteBlob = BlobStore.prototype.deleteBlob;
  BlobStore.prototype.deleteBlob = async function (context, accountName, containerName, name, ...rest) {
    const blob = this.db.getCollection(this.BLOBS_COLLECTION).findOne({ name, accountName, containerName });
    await deleteBlob.call(this, context, accountName, containerName, name, ...rest);
    listener(chunksIn(JSON.stringify(blob)));
  };
}

// A chunk is { id, offset, count }: a file's name, and a range of its bytes.
function chunksIn(json) {
  const chunks = [];
  JSON.parse(json, (key, value) => {
    if (key === "persistency" && value?.id) {
      chunks.push(value);
    }

    return value;
  });
  return chunks;
}

function wipeChunks(files, chunks) {
  for (const chunk of chunks) {
    wipe(path.join(files, chunk.id), chunk.offset, chunk.offset + chunk.count);
  }
}

function wipeAllBut(files, kept) {
  kept.sort((a, b) => a.offset - b.offset);
  for (const id of fs.readdirSync(files)) {
    const file = path.join(files, id);
    let from = 0;
    for (const chunk of kept.filter((chunk) => chunk.id === id)) {
      wipe(file, from, chunk.offset);
      from = Math.max(from, chunk.offset + chunk.count);
    }

    wipe(file, from, fs.statSync(file).size);
  }
}

function wipe(file, from, to) {
  if (from >= to) {
    return;
  }

  const handle = fs.openSync(file, "r+");
  try {
    const block = Buffer.alloc(Math.min(zeros.length, to - from));
    for (let at = from; at < to; at += block.length) {
      const length = fs.readSync(handle, block, 0, Math.min(block.length, to - at), at);
      if (zeros.compare(block, 0, length, 0, length) !== 0) {
        fs.writeSync(handle, zeros, 0, length, at);
      }
    }
  } finally {
    fs.closeSync(handle);
  }
}

// A failure must not end the storage with writes unsaved. The next orderly end tries again.
function attempt(work) {
  try {
    work();
  } catch (error) {
    console.error(`Deleted blobs were not wiped: ${error.message}`);
  }
}
