/** State that upper layers attach to an instance or a query, such as streams and tables. */

import type { SymbolMarker } from "./data/symbols.ts";

/** A service may hold symbols, and may have something to release when its owner closes. */
export interface Service {
  markSymbols?(marker: SymbolMarker): void;
  close?(): void;
}

export class Services<Owner> {
  private byClass: Map<unknown, Service> | undefined = undefined;

  constructor(private readonly owner: Owner) {}

  /** The owner's one instance of `Class`, made on first use. */
  get<T extends object>(Class: new (owner: Owner) => T): T {
    let service = this.find(Class);
    if (service === undefined) {
      service = new Class(this.owner);
      (this.byClass ??= new Map()).set(Class, service);
    }
    return service;
  }

  find<T extends object>(Class: new (owner: Owner) => T): T | undefined {
    return this.byClass?.get(Class) as T | undefined;
  }

  markSymbols(marker: SymbolMarker): void {
    this.byClass?.forEach((service) => service.markSymbols?.(marker));
  }

  close(): void {
    const services = this.byClass;
    this.byClass = undefined;
    services?.forEach((service) => service.close?.());
  }
}
