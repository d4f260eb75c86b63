<robot name="biped">
  <link name="body"><visual><geometry><mesh filename="tiles.dae"/></geometry></visual></link>
  <link name="l_hip"></link>
  <joint name="l_hip" type="continuous">
    <parent link="body"/><child link="l_hip"/><origin xyz="0 0.1 0"/><axis xyz="1 0 0"/>
  </joint>
  <link name="l_thigh"><visual><geometry><mesh filename="absent.stl"/></geometry></visual></link>
  <joint name="l_thigh" type="continuous">
    <parent link="l_hip"/><child link="l_thigh"/><origin xyz="0 0 0"/><axis xyz="0 1 0"/>
  </joint>
  <link name="l_shin"><collision><origin xyz="0 0 -0.3"/><geometry><sphere radius="0.02"/></geometry></collision></link>
  <joint name="l_shin" type="continuous">
    <parent link="l_thigh"/><child link="l_shin"/><origin xyz="0 0 -0.3"/><axis xyz="0 1 0"/>
  </joint>
  <link name="r_hip"></link>
  <joint name="r_hip" type="continuous">
    <parent link="body"/><child link="r_hip"/><origin xyz="0 -0.1 0"/><axis xyz="1 0 0"/>
  </joint>
  <link name="r_thigh"><visual><geometry><mesh filename="absent.stl"/></geometry></visual></link>
  <joint name="r_thigh" type="continuous">
    <parent link="r_hip"/><child link="r_thigh"/><origin xyz="0 0 0"/><axis xyz="0 1 0"/>
  </joint>
  <link name="r_shin"><collision><origin xyz="0 0 -0.3"/><geometry><sphere radius="0.02"/></geometry></collision></link>
  <joint name="r_shin" type="continuous">
    <parent link="r_thigh"/><child link="r_shin"/><origin xyz="0 0 -0.3"/><axis xyz="0 1 0"/>
  </joint>
</robot>
