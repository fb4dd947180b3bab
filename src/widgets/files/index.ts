import { validateFile } from './limits.js';
import { fileDownload, graphicImage, printer } from './streamed.js';
import { fileUpload } from './upload.js';

export { graphicImage, sendFile } from './streamed.js';

export const FILE_TAGS = { fileDownload, fileUpload, graphicImage, printer, validateFile };
