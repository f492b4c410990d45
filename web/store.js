// Users' files, kept in IndexedDB so that a reload finds them. docs/results.md
// gives the format. Each copy of the site has a database of its own.
const mostFiles = 20;

/**
 * Runs one transaction, and returns the result of its request.
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(files: IDBObjectStore) => IDBRequest<T>} use
 * @returns {Promise<T>}
 */
function withFiles(mode, use) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("batchscope:" + new URL(".", location.href).pathname, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("files", { keyPath: "sum" }).createIndex("kept", "kept");
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      try {
        const transaction = opening.result.transaction("files", mode);
        const request = use(transaction.objectStore("files"));
        transaction.oncomplete = () => resolve(request.result);
        transaction.onabort = () => reject(transaction.error);
      } catch (error) {
        reject(error);
      }
      opening.result.close();
    };
  });
}

/** Storing more bytes than this holds up a frame. */
const quickBytes = 2 << 20;

/**
 * Stores a file as bytes, since WebKit's private windows refuse a Blob. A large one is first tried as a Blob.
 * @param {string} sum
 * @param {string} name
 * @param {Blob} blob
 */
async function keep(sum, name, blob) {
  const asBytes = async () => put(sum, name, await blob.arrayBuffer());
  return blob.size > quickBytes ? put(sum, name, blob).catch(asBytes) : asBytes();
}

/**
 * Stores a record, and forgets the oldest beyond the limit.
 * @param {string} sum
 * @param {string} name
 * @param {Blob | ArrayBuffer} content
 */
async function put(sum, name, content) {
  return withFiles("readwrite", (files) => {
    files.put({ sum, name, content, kept: Date.now() });
    const oldestFirst = files.index("kept").getAllKeys();
    oldestFirst.onsuccess = () => oldestFirst.result.slice(0, -mostFiles).forEach((key) => files.delete(key));
    return oldestFirst;
  });
}

/**
 * @param {string} sum
 * @returns {Promise<{name: string, content: Blob} | undefined>}
 */
async function recall(sum) {
  const file = await withFiles("readonly", (files) => files.get(sum));
  return file && { name: file.name, content: new Blob([file.content]) }; // content is bytes or a Blob
}
