// A lesson's settings. A step that tries other values shows those in the controls, and the student's own come back after it.
import { getParam, setParams } from '../shared/url-state.js';

/** @param {() => void} onChange */
export function lessonSettings(onChange) {
  const inputs = [...document.querySelectorAll('#settings input')].filter((input) => input instanceof HTMLInputElement);
  /** @type {Record<string, number>} */
  const chosen = {};

  /** @param {Record<string, number>} changes */
  function choose(changes) {
    Object.assign(chosen, changes);
    setParams(Object.fromEntries(inputs.map(({ name, defaultValue }) => [name, chosen[name] === Number(defaultValue) ? null : chosen[name]])));
  }

  for (const input of inputs) {
    input.addEventListener('change', () => {
      if (!input.reportValidity()) return;
      choose({ [input.name]: input.valueAsNumber });
      onChange();
    });
  }

  return {
    chosen,
    choose,

    readAddress() {
      for (const input of inputs) {
        input.value = getParam(input.name) ?? input.defaultValue;
        chosen[input.name] = Number(input.checkValidity() ? input.value : input.defaultValue);
      }
      choose({});
    },

    /** @param {Record<string, string>} instead */
    show(instead) {
      for (const input of inputs) {
        const shown = instead[input.name] ?? String(chosen[input.name]);
        // A number's field cannot hold ∞.
        input.value = Number.isFinite(Number(shown)) ? shown : '';
        input.placeholder = shown;
        input.classList.toggle('instead', input.name in instead);
      }
    },
  };
}
