/** @type {HTMLCanvasElement | undefined} holds an image while it is scaled */
let tile;
const decoder = new TextDecoder();
/** @type {CanvasTextAlign[]} */
const alignments = ["left", "center", "right"];

/**
 * Replays the commands that app/plot/commands.go packed.
 * @param {HTMLCanvasElement} canvas
 * @param {number} width in CSS pixels
 * @param {number} height
 * @param {number} ratio device pixels for each CSS pixel
 * @param {string} family
 * @param {Uint8Array} numberBytes
 * @param {Uint8Array} stringBytes
 * @param {Uint8Array<ArrayBuffer>} pixels
 */
function paint(canvas, width, height, ratio, family, numberBytes, stringBytes, pixels) {
  const w = Math.round(width * ratio), h = Math.round(height * ratio);
  if (canvas.width !== w || canvas.height !== h) Object.assign(canvas, { width: w, height: h });
  const c = canvas.getContext("2d"), numbers = new Float32Array(numberBytes.buffer);
  const strings = decoder.decode(stringBytes).split("\n");
  let at = 0, string = 0, pixel = 0, font = "";
  const next = () => numbers[at++];
  const take = (/** @type {number} */ n) => numbers.subarray(at, at += n);
  const colour = () => {
    const rgb = next();
    return `rgba(${rgb >> 16},${rgb >> 8 & 255},${rgb & 255},${next()})`;
  };
  const path = () => {
    c.beginPath();
    for (let left = next(), down = false; left > 0; left--) {
      const x = next(), y = next();
      if (down) c.lineTo(x, y); else c.moveTo(x, y); // both ignore a NaN, which lifts the pen
      down = !Number.isNaN(x);
    }
  };
  const operations = [
    function stroke() {
      c.strokeStyle = colour();
      c.lineWidth = next();
      c.setLineDash([...take(next())]);
      path();
      c.stroke();
    },
    function fill() {
      c.fillStyle = colour();
      path();
      c.fill();
    },
    function dots() {
      c.fillStyle = colour();
      for (let radius = next(), left = next(); left > 0; left--) {
        c.beginPath();
        c.arc(next(), next(), radius, 0, 2 * Math.PI);
        c.fill();
      }
    },
    function text() {
      let [x, y] = take(2);
      const [drop, size, weight, anchor, turned] = take(5);
      const words = strings[string++], wanted = `${weight} ${size}px ${family}`, haloed = numbers[at + 1] > 0;
      if (font !== wanted) c.font = font = wanted;
      c.textAlign = alignments[anchor];
      if (turned) {
        c.rotate(-Math.PI / 2);
        [x, y] = [-y, x];
      }
      c.strokeStyle = colour();
      if (haloed) {
        c.lineWidth = size / 4;
        c.setLineDash([]);
        c.strokeText(words, x, y + drop);
      }
      c.fillStyle = colour();
      c.fillText(words, x, y + drop);
      if (turned) c.setTransform(w / width, 0, 0, h / height, 0, 0);
    },
    function image() {
      tile ??= document.createElement("canvas");
      const columns = tile.width = next(), rows = tile.height = next();
      tile.getContext("2d").putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer, pixel, 4 * columns * rows), columns), 0, 0);
      pixel += 4 * columns * rows;
      c.imageSmoothingEnabled = false;
      c.drawImage(tile, next(), next(), next(), next());
    },
    function clip() {
      c.save();
      c.beginPath();
      c.rect(next(), next(), next(), next());
      c.clip();
    },
    function unclip() {
      c.restore();
      font = "";
    },
  ];
  c.setTransform(w / width, 0, 0, h / height, 0, 0);
  c.clearRect(0, 0, width, height);
  c.lineJoin = "round";
  while (at < numbers.length) operations[next()]();
  while (canvas.nextElementSibling) canvas.nextElementSibling.remove(); // the pictures that stood in for it
}

/**
 * Calls back whenever the pixel ratio changes, as on a move to a projector.
 * @param {() => void} changed
 */
function onPixelRatio(changed) {
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", () => {
    changed();
    onPixelRatio(changed);
  }, { once: true });
}
