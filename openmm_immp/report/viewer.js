// Draws each canvas's scene as balls and sticks, from back to front. The views of one gallery turn together.
"use strict";
const COLOURS = { 1: "#f2f2f2", 6: "#777", 7: "#3d62e0", 8: "#e03c31", 9: "#8fd05a", 15: "#f08c1e", 16: "#e6c829", 17: "#2fb344", 35: "#a62929", 53: "#8e2a9e" };

function draw(canvas, scene, turn, radius) {
  const pen = canvas.getContext("2d");
  canvas.width = 2 * canvas.clientWidth;
  canvas.height = 2 * canvas.clientHeight;
  const scale = Math.min(canvas.width, canvas.height) / (2 * radius);
  pen.setTransform(scale, 0, 0, -scale, canvas.width / 2, canvas.height / 2); // y is up, and z is towards the eye.
  const points = scene.angstroms.map((xyz) => turn.transformPoint(new DOMPoint(...xyz)));
  const size = (atom) => (scene.numbers[atom] > 1 ? 0.32 : 0.2);
  const stroke = (from, to, width, colour, cap) => {
    Object.assign(pen, { lineWidth: width, strokeStyle: colour, lineCap: cap });
    pen.beginPath();
    pen.moveTo(from.x, from.y);
    pen.lineTo(to.x + 1e-3, to.y);
    pen.stroke();
  };
  const parts = points.map((point, atom) => ({ atom, from: point, to: point, width: 2 * size(atom), cap: "round" }));
  for (const [atom, other] of scene.bonds.flatMap(([a, b]) => [[a, b], [b, a]])) {
    const [p, q] = [points[atom], points[other]];
    const along = (share) => ({ x: p.x + share * (q.x - p.x), y: p.y + share * (q.y - p.y), z: p.z + share * (q.z - p.z) });
    const surface = (0.9 * size(atom)) / Math.hypot(q.x - p.x, q.y - p.y, q.z - p.z);
    parts.push({ atom, from: along(surface), to: along(0.51), width: 0.16, cap: "butt" });
  }
  for (const part of parts.sort((a, b) => a.from.z + a.to.z - b.from.z - b.to.z)) {
    stroke(part.from, part.to, part.width + 0.06, "#222", part.cap);
    stroke(part.from, part.to, part.width, COLOURS[scene.numbers[part.atom]] || "#d98cb3", part.cap);
  }
}

for (const gallery of document.querySelectorAll(".gallery")) {
  const canvases = [...gallery.querySelectorAll("canvas")];
  const scenes = canvases.map((canvas) => JSON.parse(canvas.dataset.scene));
  const radius = 0.4 + Math.max(...scenes.flatMap((scene) => scene.angstroms.map((xyz) => Math.hypot(...xyz))));
  let turn = new DOMMatrix();
  const rotate = (right, down) => {
    turn = new DOMMatrix().rotate(down, right, 0).multiply(turn);
    canvases.forEach((canvas, index) => draw(canvas, scenes[index], turn, radius));
  };
  for (const canvas of canvases) {
    canvas.onpointerdown = (event) => canvas.setPointerCapture(event.pointerId);
    canvas.onpointermove = (event) => event.buttons && rotate(event.movementX, event.movementY);
    canvas.onkeydown = (event) => {
      const step = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] }[event.key];
      if (step) {
        event.preventDefault();
        rotate(...step);
      }
    };
  }
  rotate(0, -25);
}
