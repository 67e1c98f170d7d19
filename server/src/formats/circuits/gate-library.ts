// The gates that a file may use without defining them, up to a global phase: those of qelib1.inc, stdgates.inc and
// pytket. Each is made of earlier ones, down to the gates of `GateName`.

export const GATE_LIBRARY = `
gate id a { }
gate u0(g) a { }
gate u2(f, l) a { u(pi/2, f, l) a; }
gate u1(l) a { rz(l) a; }
gate p(l) a { rz(l) a; }
gate phase(l) a { rz(l) a; }
gate t a { rz(pi/4) a; }
gate tdg a { rz(-pi/4) a; }
gate r(t, f) a { rz(-f) a; rx(t) a; rz(f) a; }
gate U1q(t, f) a { r(t, f) a; }
gate Rz(l) a { rz(l) a; }
gate tk1(l, t, f) a { rz(f) a; rx(t) a; rz(l) a; }
gate CX a, b { cx a, b; }
gate cy a, b { sdg b; cx a, b; s b; }
gate ch a, b { ry(-pi/4) b; cz a, b; ry(pi/4) b; }
gate crz(t) a, b { rz(t/2) b; rzz(-t/2) a, b; }
gate crx(t) a, b { h b; crz(t) a, b; h b; }
gate cry(t) a, b { sx b; crz(t) a, b; sxdg b; }
gate cp(l) a, b { rz(l/2) a; crz(l) a, b; }
gate cu1(l) a, b { cp(l) a, b; }
gate cphase(l) a, b { cp(l) a, b; }
gate cs a, b { cp(pi/2) a, b; }
gate csdg a, b { cp(-pi/2) a, b; }
gate csx a, b { h b; cs a, b; h b; }
gate csxdg a, b { h b; csdg a, b; h b; }
gate cu3(t, f, l) a, b { rz((l + f)/2) a; rz((l - f)/2) b; cx a, b; u(-t/2, 0, -(f + l)/2) b; cx a, b; u(t/2, f, 0) b; }
gate cu(t, f, l, g) a, b { rz(g) a; cu3(t, f, l) a, b; }
gate rxx(t) a, b { h a; h b; rzz(t) a, b; h a; h b; }
gate ryy(t) a, b { sx a; sx b; rzz(t) a, b; sxdg a; sxdg b; }
gate rzx(t) a, b { h b; rzz(t) a, b; h b; }
gate RZZ(t) a, b { rzz(t) a, b; }
gate ZZ a, b { rzz(pi/2) a, b; }
gate tk2(i, j, k) a, b { rxx(i) a, b; ryy(j) a, b; rzz(k) a, b; }
gate xy(t) a, b { rxx(-t/2) a, b; ryy(-t/2) a, b; }
gate iswap a, b { xy(pi) a, b; }
gate ccz a, b, c { cx b, c; tdg c; cx a, c; t c; cx b, c; tdg c; cx a, c; t c; t b; cx a, b; t a; tdg b; cx a, b; }
gate ccx a, b, c { h c; ccz a, b, c; h c; }
gate cswap a, b, c { cx c, b; ccx a, b, c; cx c, b; }
`;
