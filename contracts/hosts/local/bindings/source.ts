import { ObjectDataSource } from "../../../../controls/data/object-data-source.js";
import type { DataStore } from "../../data/store.js";

/** A source over the store's records, for one request. */
export function sourceOver(store: DataStore, id: string): ObjectDataSource {
  const source = new ObjectDataSource();
  source.id = id;
  source.selectMethod = (parameters) => store.select(parameters);
  source.insertMethod = (values) => store.insert(values);
  source.updateMethod = (keys, values) => store.update(keys, values);
  source.deleteMethod = (keys) => store.delete(keys);
  return source;
}
