// For a kernel that is busy for 3 ms, JupyterLab redraws its tab icon, toolbar and status bar twice,
// and the picture waits behind that. So a request's "busy" is shown only if it lasts.

const NOTICEABLE = 200; // ms

// The callbacks for one request. A kernel calls them, and then its own `_updateStatus`, which is
// private to JupyterLab. Where there is no such method, every status shows as usual.
function quietly(kernel) {
  const show = kernel && Object.getPrototypeOf(kernel)._updateStatus?.bind(kernel);
  if (!show) return undefined;
  let timer;
  function once(state) {
    delete kernel._updateStatus;
    clearTimeout(timer);
    if (state === "busy") timer = setTimeout(show, NOTICEABLE, state);
    else show(state);
  }
  return { iopub: { status: () => void (kernel._updateStatus = once) } };
}
