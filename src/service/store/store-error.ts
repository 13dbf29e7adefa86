/** The store cannot be used, through no fault of the request. The message holds no password. */
export class StoreError extends Error {
  override readonly name: string = 'StoreError';

  static about(store: string, fault: string): StoreError {
    return new StoreError(`cannot use the store \`${store}\`: ${fault}`);
  }
}
