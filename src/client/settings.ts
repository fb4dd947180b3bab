/** What the server says on the script's own tag. */
const tag = document.currentScript;
const data = tag?.dataset ?? {};

export const stage = data.facesStage ?? 'Production';
export const separator = data.facesSeparator ?? ':';
export const contextPath = data.facesContext ?? '';
export const timeoutMs = Number(data.facesTimeout) || 30_000;
export const showsNotice = data.facesNotice !== 'off';
export const pageNonce = tag?.nonce ?? '';
