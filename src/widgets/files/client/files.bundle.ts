import { ANSWER_EVENT, type Answer, define } from '../../core/client/index.js';
import { monitorDownload, printTarget, saveCarriedFile } from './download.js';
import { FileUpload } from './upload.js';

define('fileUpload', FileUpload);
document.addEventListener(ANSWER_EVENT, (event) => saveCarriedFile((event as CustomEvent<Answer>).detail));
faces.behaviors.print = printTarget;
Object.assign(Reflect.get(window, 'PrimeFaces'), { monitorDownload });
