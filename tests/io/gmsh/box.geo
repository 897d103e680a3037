// A box 3 by 2 (by 1). The meshes beside this file were made from it by Gmsh 4.8.4, like so:
//   gmsh box.geo -3 -order 3 -setnumber solid 1 -setnumber bricks 1 -setnumber edges_only 1 -format msh41 -bin
DefineConstant[solid = 0, bricks = 0, edges_only = 0];
Mesh.SecondOrderIncomplete = edges_only;
Point(1) = {0, 0, 0}; Point(2) = {3, 0, 0}; Point(3) = {3, 2, 0}; Point(4) = {0, 2, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Transfinite Curve{1, 3} = 3; Transfinite Curve{2, 4} = 2; Transfinite Surface{1};
If (bricks) Recombine Surface{1}; EndIf
If (solid)
  If (bricks) made[] = Extrude{0, 0, 1}{Surface{1}; Layers{1}; Recombine;};
  Else made[] = Extrude{0, 0, 1}{Surface{1}; Layers{1};}; EndIf
  Physical Volume("box") = {made[1]};
  Physical Surface("held end") = {made[5]}; Physical Surface("pulled") = {made[3]};
Else
  Physical Surface("box") = {1};
  Physical Curve("held end") = {4}; Physical Curve("pulled") = {2};
EndIf
