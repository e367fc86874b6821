// Compiling is most of the cost of an import in a browser, so what was compiled is kept between visits.

function result(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = reject;
  });
}

async function openStore() {
  const opening = indexedDB.open("armaedu bytecode");
  opening.onupgradeneeded = () => opening.result.createObjectStore("modules", { keyPath: "path" });
  const database = await result(opening);
  const store = (mode) => database.transaction("modules", mode).objectStore("modules");
  const modules = await result(store("readonly").getAll());
  const kept = new Map(modules.map(({ path, code }) => [path, code]));
  const fresh = [];

  function write() {
    const writing = store("readwrite");
    for (const module of fresh.splice(0)) writing.put(module);
  }

  return {
    recall(path) {
      const code = kept.get(path);
      kept.delete(path); // a module is imported once, so its memory can be freed
      return code;
    },
    keep(path, code) {
      if (!fresh.length) setTimeout(write); // one transaction for all that an import compiles
      fresh.push({ path, code });
    },
  };
}

// `recall(path)` and `keep(path, code)`. Where the browser has no storage, they do nothing.
export function compiledModules() {
  return openStore().catch(() => ({ recall() {}, keep() {} }));
}
