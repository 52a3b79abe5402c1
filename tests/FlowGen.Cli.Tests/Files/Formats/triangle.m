function mpc = triangle
%TRIANGLE  Three buses in a ring, and an isolated one; it's data: mpc.bus = [ 9 ];
mpc.version = '2';
mpc.baseMVA = 100;
%{
mpc.gen = [ 1 0 0 0 0 1 100 1 999 0 ];
%}
%	bus_i	type	Pd	Qd
mpc.bus = [
	1	3	0	0;
	2	1	-10	0;  % embedded generation
	3	1	90.5	20;
	4	4	7	0;
];
mpc.gen = [
	1, 0, 0, Inf, -Inf, 1, 100, 1, 100, 0
	1, 0, 0, 50/3, 0, 1, 100, 0, 500, 0
	3, 0, 0, 0, 0, 1, 100, ...
		1, 0, 0
];
mpc.branch = [
	1	2	0	0.1	0	0	0	0	0	0	1;
	2	3	0	0.1	0	60	70	80	0	0	1;
	1	3	0	0.1	0	4e1	45	50	0	0	1;
	1	3	0	0.1	0	999	999	999	0	0	0;
	3	4	0	0.1	0	10	10	10	0	0	1;
];
mpc.bus_name = {
	'North; 100%';
	'St Mary''s';
	'South';
	'Island';
};
mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / 2;
