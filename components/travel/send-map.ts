import { ApiError, addressOf } from "@/lib/client/api";

/** Not through `call`, since `fetch` cannot tell how much of a large file has been sent. */
export function sendMap(file: File, signal: AbortSignal, onProgress: (share: number) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    const address = addressOf("PUT /api/travel/map", { query: { name: file.name.slice(-200) } });
    request.open("PUT", address);
    request.responseType = "json";
    request.setRequestHeader("content-type", "application/octet-stream");
    request.upload.onprogress = ({ loaded }) => onProgress(loaded / Math.max(1, file.size));
    request.onabort = () => resolve();
    request.onerror = () => reject(new ApiError(0, "The upload broke off. Check the connection and try again."));
    request.onload = () => {
      const { status, response } = request;
      const bare =
        status === 413 ? "A proxy in front of the server refuses a file this large." : `The server answered ${status}.`;
      if (status < 300) resolve();
      else reject(new ApiError(status, response?.error?.message ?? bare));
    };
    signal.addEventListener("abort", () => request.abort());
    request.send(file);
  });
}
