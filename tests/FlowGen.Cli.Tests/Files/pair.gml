# Two parallel links, without "multigraph 1".
Creator "FlowGen's tests"
graph [
  node [ id 0 label "Z&#252;rich" graphics [ x 1.0 y -2E3 ] ]
  node [ id 1 label "Gen&egrave;ve" ]
  edge [ source 1 target 0 id "a" capacity 1500.5 availability 0.9 ]
  edge [ source 0 target 1 id "b" capacity 200 availability 0.75 directed 1 ]
]
