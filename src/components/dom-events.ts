/** Events that any element may have, whether or not its tag has an `on…` attribute for them. */
export const DOM_EVENTS: readonly string[] = [
  'abort animationend animationiteration animationstart auxclick beforeinput beforetoggle blur cancel canplay',
  'canplaythrough change click close compositionend compositionstart compositionupdate contextmenu copy cuechange cut',
  'dblclick drag dragend dragenter dragleave dragover dragstart drop durationchange emptied ended error focus focusin',
  'focusout fullscreenchange input invalid keydown keypress keyup load loadeddata loadedmetadata loadstart mousedown',
  'mouseenter mouseleave mousemove mouseout mouseover mouseup paste pause play playing pointercancel pointerdown',
  'pointerenter pointerleave pointermove pointerout pointerover pointerup progress ratechange reset resize scroll',
  'scrollend search seeked seeking select selectionchange selectstart slotchange stalled submit suspend timeupdate',
  'toggle touchcancel touchend touchmove touchstart transitioncancel transitionend transitionrun transitionstart',
  'volumechange waiting wheel',
].flatMap((names) => names.split(' '));
