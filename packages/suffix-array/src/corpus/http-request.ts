// As much of `fetch` as a source needs, with errors that name the URL.
import { Vector } from '@stralg/core';
import { type Signal, throwIfAborted } from './signal.js';

interface BodyReader {
  read(): Promise<{ value?: Uint8Array }>;
  releaseLock(): void;
}

export interface HttpResponse {
  status: number;
  statusText: string;
  headers: { get(name: string): string | null };
  /** React Native has no streams. */
  body?: { getReader(): BodyReader; cancel(): Promise<void> } | null;
  arrayBuffer(): Promise<ArrayBuffer>;
}

declare const fetch: (
  url: string,
  init: { headers: Record<string, string>; cache: string; signal?: Signal },
) => Promise<HttpResponse>;

/** Node says only "fetch failed", and keeps the reason in the error's cause. */
function networkError(url: string, error: unknown, signal: Signal | undefined): Error {
  throwIfAborted(signal);
  const { message, cause } = error as Error & { cause?: Error };
  return new Error(`${url}: ${cause?.message || message}`, { cause: error });
}

/** Makes a GET request. Its answer has the status 200, 206 or, if a range was asked for, 416. */
export async function request(
  url: string,
  headers: Record<string, string>,
  signal: Signal | undefined,
): Promise<HttpResponse> {
  let response: HttpResponse;
  try {
    // A browser's cache would make the requests for one URL wait for each other, and could mix two versions.
    response = await fetch(url, { headers, cache: 'no-store', signal });
  } catch (error) {
    throw networkError(url, error, signal);
  }
  if ((headers.Range ? [200, 206, 416] : [200]).includes(response.status)) return response;
  await discard(response);
  throw new Error(`${url}: the server answered ${response.status} ${response.statusText}`.trim());
}

/** The decoded body, or `undefined` as soon as it proves longer than `limit`. */
export async function readBody(
  url: string,
  response: HttpResponse,
  limit: number,
  signal: Signal | undefined,
): Promise<Uint8Array | undefined> {
  const reader = response.body?.getReader();
  try {
    if (!response.headers.get('Content-Encoding') && Number(response.headers.get('Content-Length')) > limit)
      return undefined;
    const body = new Vector(Uint8Array);
    if (!reader) body.append(new Uint8Array(await response.arrayBuffer()));
    for (let chunk; body.length <= limit && (chunk = (await reader?.read())?.value);) body.append(chunk);
    return body.length > limit ? undefined : body.view();
  } catch (error) {
    throw networkError(url, error, signal);
  } finally {
    reader?.releaseLock();
    await discard(response);
  }
}

/** Lets go of whatever is left of a body, which would otherwise hold its connection. */
export async function discard(response: HttpResponse): Promise<void> {
  await response.body?.cancel().catch(() => {});
}
