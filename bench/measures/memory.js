import { postRepeatedly } from '../postbacks.js';
import { startPostback } from '../processes.js';

const STEP = 40_000;
const TOTAL = 400_000;

const SIGNUP = [
  ...Array.from({ length: 15 }, (_, index) => [`f:s${index}:input`, `Some text ${index}`]),
  ...Array.from({ length: 5 }, (_, index) => [`f:n${index}`, index]),
];

export async function memory(scope) {
  const server = await startPostback(scope, 'postback');
  const resident = [];
  let token;
  for (let done = 0; done < TOTAL; done += STEP) {
    token = await postRepeatedly(server, '/form.xhtml', SIGNUP, STEP);
    resident.push(server.residentMB());
  }
  console.log(`Resident MB after each ${STEP} postbacks: ${resident.join(', ')}`);
  console.log(`The form's token after a postback: ${token.length} characters`);
}
