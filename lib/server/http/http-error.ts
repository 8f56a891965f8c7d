const CODES: Record<number, string> = {
  400: "invalid",
  401: "unauthenticated",
  403: "forbidden",
  404: "not-found",
  405: "method-not-allowed",
  409: "conflict",
  413: "too-large",
  415: "unsupported-type",
  422: "unprocessable",
  423: "closed",
  429: "too-many-requests",
  502: "bad-gateway",
  503: "unavailable",
};

/** A refusal, with a message for the user. Every one is sent as `{ error: { code, message, details? } }`. */
export class HttpError extends Error {
  override name = "HttpError";
  readonly status: number;
  readonly details: unknown;

  constructor(status: number, message: string, details?: unknown) {
    super(message);
    this.status = status;
    this.details = details;
  }

  get body() {
    return { error: { code: CODES[this.status] ?? "internal", message: this.message, details: this.details } };
  }
}
