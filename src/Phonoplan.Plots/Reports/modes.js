
"use strict";
(() => {
  const byId = id => document.getElementById(id);
  const { frame, points, sites, cell, elements, patterns } = JSON.parse(byId("mode-data").textContent);
  const bytes = Int8Array.from(atob(patterns), letter => letter.charCodeAt(0));
  const bandCount = points[0].frequencies.length;
  const colours = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#6a3d9a", "#56b4e9", "#8c564b", "#7f7f7f"];
  const plot = byId("bands"), canvas = byId("crystal"), pen = canvas.getContext("2d");
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  const clamp = (value, count) => Math.max(0, Math.min(count - 1, value));

  // Each element is bonded to whatever lies about as close as its nearest neighbour.
  const nearest = elements.map(() => Infinity);
  const pairs = sites.flatMap((a, i) => sites.slice(0, i).map((b, j) => ({ i, j, kinds: [a.element, b.element], length: distance(a.at, b.at) })));
  for (const { kinds, length } of pairs) for (const kind of kinds) nearest[kind] = Math.min(nearest[kind], length);
  const bonds = pairs.filter(({ kinds, length }) => length < 1.12 * Math.max(nearest[kinds[0]], nearest[kinds[1]]));
  const spacing = Math.min(3, ...nearest);
  const reach = Math.max(...sites.map(site => Math.hypot(...site.at))) + 0.3 * spacing;

  const state = { point: 0, band: 0, phase: 0, yaw: 0.35, pitch: 0.2, playing: !matchMedia("(prefers-reduced-motion: reduce)").matches };

  // u = Re[p exp(i(2π q·r − phase))], where p is the eigenvector over √m, scaled so that the largest motion is 1.
  function displacement(site) {
    const angle = 2 * Math.PI * dot(points[state.point].q, site.reduced) - state.phase;
    const first = 2 * ((state.point * bandCount + state.band) * bandCount + 3 * site.atom);
    return [0, 2, 4].map(axis => (bytes[first + axis] * Math.cos(angle) - bytes[first + axis + 1] * Math.sin(angle)) / 127);
  }

  // Seen along −x with z upwards, before the turns. Gives pixels, and the depth towards the viewer.
  function project([x, y, z]) {
    const across = y * Math.cos(state.yaw) - x * Math.sin(state.yaw), towards = x * Math.cos(state.yaw) + y * Math.sin(state.yaw);
    const up = z * Math.cos(state.pitch) - towards * Math.sin(state.pitch), half = canvas.width / 2;
    return [half * (1 + across / reach), half * (1 - up / reach), (towards * Math.cos(state.pitch) + z * Math.sin(state.pitch)) / reach];
  }

  function line(from, to, colour, width) {
    Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineCap: "round" });
    pen.beginPath();
    pen.moveTo(from[0], from[1]);
    pen.lineTo(to[0], to[1]);
    pen.stroke();
  }

  function arrow(from, to, colour) {
    const angle = Math.atan2(to[1] - from[1], to[0] - from[0]), head = Math.min(12, Math.hypot(to[0] - from[0], to[1] - from[1]) / 3);
    line(from, to, colour, 3);
    for (const side of [-0.5, 0.5]) line(to, [to[0] - head * Math.cos(angle + side), to[1] - head * Math.sin(angle + side)], colour, 3);
  }

  function ball([x, y, depth], colour) {
    const radius = 0.085 * spacing * canvas.width / reach * (1 + 0.2 * depth);
    pen.fillStyle = pen.createRadialGradient(x - radius / 3, y - radius / 3, 0, x, y, radius);
    pen.fillStyle.addColorStop(0, "#fff");
    pen.fillStyle.addColorStop(0.7, colour);
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fill();
  }

  function drawAxes() {
    const origin = project([0, 0, 0]), corner = [70, canvas.height - 70];
    Object.assign(pen, { font: "22px sans-serif", textAlign: "center", textBaseline: "middle", fillStyle: "#57606a" });
    cell.forEach((vector, axis) => {
      const tip = project(vector.map(value => value * reach / Math.hypot(...vector)));
      const along = length => corner.map((start, k) => start + length * (tip[k] - origin[k]) / origin[0]);
      arrow(corner, along(42), "#57606a");
      pen.fillText("abc"[axis], ...along(56));
    });
  }

  function draw() {
    const moves = sites.map(displacement);
    const placed = amplitude => sites.map((site, i) => project(site.at.map((value, axis) => value + amplitude * spacing * moves[i][axis])));
    const atoms = placed(0.15), tips = placed(0.6);
    const shapes = [
      ...bonds.map(({ i, j }) => ({ depth: Math.min(atoms[i][2], atoms[j][2]) - 1e-3, paint: () => line(atoms[i], atoms[j], "#c3c9d0", 3) })),
      ...atoms.map((atom, i) => ({
        depth: atom[2],
        paint() {
          arrow(atom, tips[i], "#b2182b");
          ball(atom, colours[sites[i].element % colours.length]);
        },
      })),
    ];
    pen.clearRect(0, 0, canvas.width, canvas.height);
    for (const shape of shapes.sort((a, b) => a.depth - b.depth)) shape.paint();
    drawAxes();
  }

  // Fractions of the picture's width and height.
  const placeOf = (point, band) => [points[point].x, frame.yAtZero + frame.yPerUnit * points[point].frequencies[band]];

  function select(point, band) {
    Object.assign(state, { point: clamp(point, points.length), band: clamp(band, bandCount) });
    const { q, frequencies } = points[state.point], frequency = frequencies[state.band], [x, y] = placeOf(state.point, state.band);
    Object.assign(byId("marker").style, { left: `${100 * x}%`, top: `${100 * y}%` });
    const size = Math.abs(frequency).toFixed(3), isImaginary = frequency < 0 && Number(size) > 0;
    byId("mode").textContent =
      `Band ${state.band + 1} of ${bandCount} at q = (${q.map(value => Number(value.toFixed(4))).join(", ")}): ${size}${isImaginary ? "i" : ""} ${frame.unit}`;
    draw();
  }

  // A second click on a degenerate mode moves on to its partner.
  plot.addEventListener("click", event => {
    const box = plot.getBoundingClientRect();
    const modes = points.flatMap((_, point) => Array.from({ length: bandCount }, (_, band) => {
      const [x, y] = placeOf(point, band);
      return { point, band, miss: Math.hypot(box.left + x * box.width - event.clientX, box.top + y * box.height - event.clientY) };
    }));
    const best = modes.reduce((least, mode) => Math.min(least, mode.miss), Infinity), hits = modes.filter(mode => mode.miss < best + 0.1);
    const { point, band } = hits[(hits.findIndex(mode => mode.point === state.point && mode.band === state.band) + 1) % hits.length];
    select(point, band);
  });

  const steps = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };
  const step = key => select(state.point + steps[key][0], state.band + steps[key][1]);
  for (const button of document.querySelectorAll("[data-key]")) button.addEventListener("click", () => step(button.dataset.key));
  plot.addEventListener("keydown", event => {
    if (!(event.key in steps)) return;
    event.preventDefault();
    step(event.key);
  });

  canvas.addEventListener("pointermove", event => {
    if (!event.buttons) return;
    state.yaw -= event.movementX / 100;
    state.pitch += event.movementY / 100;
    draw();
  });

  function play(playing) {
    state.playing = playing;
    byId("play").textContent = playing ? "Pause" : "Play";
  }

  // Every mode takes the same time for a cycle, whatever its frequency.
  function animate(milliseconds) {
    if (state.playing) {
      state.phase = 2 * Math.PI * milliseconds / 1500;
      draw();
    }
    requestAnimationFrame(animate);
  }

  elements.forEach((symbol, kind) => {
    const key = byId("elements").appendChild(document.createElement("span"));
    key.textContent = `● ${symbol}`;
    key.style.color = colours[kind % colours.length];
  });
  byId("play").addEventListener("click", () => play(!state.playing));
  play(state.playing);
  select(0, bandCount - 1);
  requestAnimationFrame(animate);
})();
