/**
 * Search text as people write it.
 *
 * @packageDocumentation
 */
export {};
