import { behaviorTag, own } from '../../library/index.js';

export const ajax = behaviorTag({
  description: 'Sends an Ajax request on an event of its parent, or of each component that it is wrapped round.',
  attributes: own('delay disabled execute immediate listener onerror onevent render resetValues'),
  behavior: (attribute) => ({
    disabled: attribute('disabled'),
    ajax: {
      execute: attribute('execute'),
      render: attribute('render'),
      listener: attribute('listener'),
      immediate: attribute('immediate'),
      delay: attribute('delay'),
      resetValues: attribute('resetValues'),
      onevent: attribute('onevent'),
      onerror: attribute('onerror'),
    },
  }),
});
