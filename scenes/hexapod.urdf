<?xml version="1.0"?>
<!-- A hobby hexapod of 2 kg. With every angle at 0, each leg points straight out from the body. -->
<robot name="hexapod">
  <material name="shell"><color rgba="0.93 0.55 0.12 1"/></material>
  <material name="metal"><color rgba="0.72 0.74 0.78 1"/></material>
  <material name="black"><color rgba="0.13 0.13 0.15 1"/></material>

  <link name="body">
    <inertial>
      <origin xyz="0 0 0"/><mass value="1.1"/>
      <inertia ixx="0.0018" iyy="0.0055" izz="0.0068" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><geometry><box size="0.24 0.13 0.05"/></geometry><material name="shell"/></visual>
    <collision><geometry><box size="0.24 0.13 0.05"/></geometry></collision>
    <visual>
      <origin xyz="0.12 0 0.008"/><geometry><box size="0.012 0.06 0.02"/></geometry>
      <material name="black"/>
    </visual>
    <visual>
      <origin xyz="-0.02 0 0.025"/><geometry><box size="0.13 0.08 0.008"/></geometry>
      <material name="black"/>
    </visual>
  </link>

  <joint name="left_front_swing" type="revolute">
    <parent link="body"/><child link="left_front_coxa"/>
    <origin xyz="0.11 0.065 0" rpy="0 0 0.8"/><axis xyz="0 0 1"/>
    <limit lower="-0.9" upper="0.9" effort="3" velocity="9"/>
  </joint>
  <link name="left_front_coxa">
    <inertial>
      <origin xyz="0.0225 0 0"/><mass value="0.06"/>
      <inertia ixx="9.2e-06" iyy="1.6e-05" izz="1.4e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual>
      <origin xyz="0.0225 0 0"/><geometry><box size="0.045 0.026 0.034"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin xyz="0.0225 0 0"/><geometry><box size="0.045 0.026 0.034"/></geometry>
    </collision>
  </link>
  <joint name="left_front_lift" type="revolute">
    <parent link="left_front_coxa"/><child link="left_front_femur"/>
    <origin xyz="0.045 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1.5" upper="1.1" effort="3" velocity="9"/>
  </joint>
  <link name="left_front_femur">
    <inertial>
      <origin xyz="0.05 0 0"/><mass value="0.06"/>
      <inertia ixx="3.6e-06" iyy="5.2e-05" izz="5.2e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual>
      <origin xyz="0.05 0 0"/><geometry><box size="0.1 0.018 0.02"/></geometry>
      <material name="shell"/>
    </visual>
    <collision>
      <origin xyz="0.05 0 0"/><geometry><box size="0.1 0.018 0.02"/></geometry>
    </collision>
    <visual>
      <origin xyz="0.1 0 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.014" length="0.024"/></geometry>
      <material name="black"/>
    </visual>
  </link>
  <joint name="left_front_knee" type="revolute">
    <parent link="left_front_femur"/><child link="left_front_tibia"/>
    <origin xyz="0.1 0 0"/><axis xyz="0 1 0"/>
    <limit lower="0.2" upper="2.7" effort="3" velocity="9"/>
  </joint>
  <link name="left_front_tibia">
    <inertial>
      <origin xyz="0.075 0 0"/><mass value="0.03"/>
      <inertia ixx="7.4e-07" iyy="5.7e-05" izz="5.7e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual>
      <origin xyz="0.075 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.007" length="0.15"/></geometry>
      <material name="metal"/>
    </visual>
    <collision>
      <origin xyz="0.075 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.007" length="0.15"/></geometry>
    </collision>
    <visual>
      <origin xyz="0.15 0 0"/><geometry><sphere radius="0.01"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin xyz="0.15 0 0"/><geometry><sphere radius="0.01"/></geometry>
    </collision>
  </link>

  <joint name="right_front_swing" type="revolute">
    <parent link="body"/><child link="right_front_coxa"/>
    <origin xyz="0.11 -0.065 0" rpy="0 0 -0.8"/><axis xyz="0 0 1"/>
    <limit lower="-0.9" upper="0.9" effort="3" velocity="9"/>
  </joint>
  <link name="right_front_coxa">
    <inertial>
      <origin xyz="0.0225 0 0"/><mass value="0.06"/>
      <inertia ixx="9.2e-06" iyy="1.6e-05" izz="1.4e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual>
      <origin xyz="0.0225 0 0"/><geometry><box size="0.045 0.026 0.034"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin xyz="0.0225 0 0"/><geometry><box size="0.045 0.026 0.034"/></geometry>
    </collision>
  </link>
  <joint name="right_front_lift" type="revolute">
    <parent link="right_front_coxa"/><child link="right_front_femur"/>
    <origin xyz="0.045 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1.5" upper="1.1" effort="3" velocity="9"/>
  </joint>
  <link name="right_front_femur">
    <inertial>
      <origin xyz="0.05 0 0"/><mass value="0.06"/>
      <inertia ixx="3.6e-06" iyy="5.2e-05" izz="5.2e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual>
      <origin xyz="0.05 0 0"/><geometry><box size="0.1 0.018 0.02"/></geometry>
      <material name="shell"/>
    </visual>
    <collision>
      <origin xyz="0.05 0 0"/><geometry><box size="0.1 0.018 0.02"/></geometry>
    </collision>
    <visual>
      <origin xyz="0.1 0 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.014" length="0.024"/></geometry>
      <material name="black"/>
    </visual>
  </link>
  <joint name="right_front_knee" type="revolute">
    <parent link="right_front_femur"/><child link="right_front_tibia"/>
    <origin xyz="0.1 0 0"/><axis xyz="0 1 0"/>
    <limit lower="0.2" upper="2.7" effort="3" velocity="9"/>
  </joint>
  <link name="right_front_tibia">
    <inertial>
      <origin xyz="0.075 0 0"/><mass value="0.03"/>
      <inertia ixx="7.4e-07" iyy="5.7e-05" izz="5.7e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual>
      <origin xyz="0.075 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.007" length="0.15"/></geometry>
      <material name="metal"/>
    </visual>
    <collision>
      <origin xyz="0.075 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.007" length="0.15"/></geometry>
    </collision>
    <visual>
      <origin xyz="0.15 0 0"/><geometry><sphere radius="0.01"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin xyz="0.15 0 0"/><geometry><sphere radius="0.01"/></geometry>
    </collision>
  </link>

  <joint name="left_middle_swing" type="revolute">
    <parent link="body"/><child link="left_middle_coxa"/>
    <origin xyz="0 0.075 0" rpy="0 0 1.5708"/><axis xyz="0 0 1"/>
    <limit lower="-0.9" upper="0.9" effort="3" velocity="9"/>
  </joint>
  <link name="left_middle_coxa">
    <inertial>
      <origin xyz="0.0225 0 0"/><mass value="0.06"/>
      <inertia ixx="9.2e-06" iyy="1.6e-05" izz="1.4e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual>
      <origin xyz="0.0225 0 0"/><geometry><box size="0.045 0.026 0.034"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin xyz="0.0225 0 0"/><geometry><box size="0.045 0.026 0.034"/></geometry>
    </collision>
  </link>
  <joint name="left_middle_lift" type="revolute">
    <parent link="left_middle_coxa"/><child link="left_middle_femur"/>
    <origin xyz="0.045 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1.5" upper="1.1" effort="3" velocity="9"/>
  </joint>
  <link name="left_middle_femur">
    <inertial>
      <origin xyz="0.05 0 0"/><mass value="0.06"/>
      <inertia ixx="3.6e-06" iyy="5.2e-05" izz="5.2e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual>
      <origin xyz="0.05 0 0"/><geometry><box size="0.1 0.018 0.02"/></geometry>
      <material name="shell"/>
    </visual>
    <collision>
      <origin xyz="0.05 0 0"/><geometry><box size="0.1 0.018 0.02"/></geometry>
    </collision>
    <visual>
      <origin xyz="0.1 0 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.014" length="0.024"/></geometry>
      <material name="black"/>
    </visual>
  </link>
  <joint name="left_middle_knee" type="revolute">
    <parent link="left_middle_femur"/><child link="left_middle_tibia"/>
    <origin xyz="0.1 0 0"/><axis xyz="0 1 0"/>
    <limit lower="0.2" upper="2.7" effort="3" velocity="9"/>
  </joint>
  <link name="left_middle_tibia">
    <inertial>
      <origin xyz="0.075 0 0"/><mass value="0.03"/>
      <inertia ixx="7.4e-07" iyy="5.7e-05" izz="5.7e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual>
      <origin xyz="0.075 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.007" length="0.15"/></geometry>
      <material name="metal"/>
    </visual>
    <collision>
      <origin xyz="0.075 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.007" length="0.15"/></geometry>
    </collision>
    <visual>
      <origin xyz="0.15 0 0"/><geometry><sphere radius="0.01"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin xyz="0.15 0 0"/><geometry><sphere radius="0.01"/></geometry>
    </collision>
  </link>

  <joint name="right_middle_swing" type="revolute">
    <parent link="body"/><child link="right_middle_coxa"/>
    <origin xyz="0 -0.075 0" rpy="0 0 -1.5708"/><axis xyz="0 0 1"/>
    <limit lower="-0.9" upper="0.9" effort="3" velocity="9"/>
  </joint>
  <link name="right_middle_coxa">
    <inertial>
      <origin xyz="0.0225 0 0"/><mass value="0.06"/>
      <inertia ixx="9.2e-06" iyy="1.6e-05" izz="1.4e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual>
      <origin xyz="0.0225 0 0"/><geometry><box size="0.045 0.026 0.034"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin xyz="0.0225 0 0"/><geometry><box size="0.045 0.026 0.034"/></geometry>
    </collision>
  </link>
  <joint name="right_middle_lift" type="revolute">
    <parent link="right_middle_coxa"/><child link="right_middle_femur"/>
    <origin xyz="0.045 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1.5" upper="1.1" effort="3" velocity="9"/>
  </joint>
  <link name="right_middle_femur">
    <inertial>
      <origin xyz="0.05 0 0"/><mass value="0.06"/>
      <inertia ixx="3.6e-06" iyy="5.2e-05" izz="5.2e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual>
      <origin xyz="0.05 0 0"/><geometry><box size="0.1 0.018 0.02"/></geometry>
      <material name="shell"/>
    </visual>
    <collision>
      <origin xyz="0.05 0 0"/><geometry><box size="0.1 0.018 0.02"/></geometry>
    </collision>
    <visual>
      <origin xyz="0.1 0 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.014" length="0.024"/></geometry>
      <material name="black"/>
    </visual>
  </link>
  <joint name="right_middle_knee" type="revolute">
    <parent link="right_middle_femur"/><child link="right_middle_tibia"/>
    <origin xyz="0.1 0 0"/><axis xyz="0 1 0"/>
    <limit lower="0.2" upper="2.7" effort="3" velocity="9"/>
  </joint>
  <link name="right_middle_tibia">
    <inertial>
      <origin xyz="0.075 0 0"/><mass value="0.03"/>
      <inertia ixx="7.4e-07" iyy="5.7e-05" izz="5.7e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual>
      <origin xyz="0.075 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.007" length="0.15"/></geometry>
      <material name="metal"/>
    </visual>
    <collision>
      <origin xyz="0.075 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.007" length="0.15"/></geometry>
    </collision>
    <visual>
      <origin xyz="0.15 0 0"/><geometry><sphere radius="0.01"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin xyz="0.15 0 0"/><geometry><sphere radius="0.01"/></geometry>
    </collision>
  </link>

  <joint name="left_back_swing" type="revolute">
    <parent link="body"/><child link="left_back_coxa"/>
    <origin xyz="-0.11 0.065 0" rpy="0 0 2.3416"/><axis xyz="0 0 1"/>
    <limit lower="-0.9" upper="0.9" effort="3" velocity="9"/>
  </joint>
  <link name="left_back_coxa">
    <inertial>
      <origin xyz="0.0225 0 0"/><mass value="0.06"/>
      <inertia ixx="9.2e-06" iyy="1.6e-05" izz="1.4e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual>
      <origin xyz="0.0225 0 0"/><geometry><box size="0.045 0.026 0.034"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin xyz="0.0225 0 0"/><geometry><box size="0.045 0.026 0.034"/></geometry>
    </collision>
  </link>
  <joint name="left_back_lift" type="revolute">
    <parent link="left_back_coxa"/><child link="left_back_femur"/>
    <origin xyz="0.045 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1.5" upper="1.1" effort="3" velocity="9"/>
  </joint>
  <link name="left_back_femur">
    <inertial>
      <origin xyz="0.05 0 0"/><mass value="0.06"/>
      <inertia ixx="3.6e-06" iyy="5.2e-05" izz="5.2e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual>
      <origin xyz="0.05 0 0"/><geometry><box size="0.1 0.018 0.02"/></geometry>
      <material name="shell"/>
    </visual>
    <collision>
      <origin xyz="0.05 0 0"/><geometry><box size="0.1 0.018 0.02"/></geometry>
    </collision>
    <visual>
      <origin xyz="0.1 0 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.014" length="0.024"/></geometry>
      <material name="black"/>
    </visual>
  </link>
  <joint name="left_back_knee" type="revolute">
    <parent link="left_back_femur"/><child link="left_back_tibia"/>
    <origin xyz="0.1 0 0"/><axis xyz="0 1 0"/>
    <limit lower="0.2" upper="2.7" effort="3" velocity="9"/>
  </joint>
  <link name="left_back_tibia">
    <inertial>
      <origin xyz="0.075 0 0"/><mass value="0.03"/>
      <inertia ixx="7.4e-07" iyy="5.7e-05" izz="5.7e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual>
      <origin xyz="0.075 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.007" length="0.15"/></geometry>
      <material name="metal"/>
    </visual>
    <collision>
      <origin xyz="0.075 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.007" length="0.15"/></geometry>
    </collision>
    <visual>
      <origin xyz="0.15 0 0"/><geometry><sphere radius="0.01"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin xyz="0.15 0 0"/><geometry><sphere radius="0.01"/></geometry>
    </collision>
  </link>

  <joint name="right_back_swing" type="revolute">
    <parent link="body"/><child link="right_back_coxa"/>
    <origin xyz="-0.11 -0.065 0" rpy="0 0 -2.3416"/><axis xyz="0 0 1"/>
    <limit lower="-0.9" upper="0.9" effort="3" velocity="9"/>
  </joint>
  <link name="right_back_coxa">
    <inertial>
      <origin xyz="0.0225 0 0"/><mass value="0.06"/>
      <inertia ixx="9.2e-06" iyy="1.6e-05" izz="1.4e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual>
      <origin xyz="0.0225 0 0"/><geometry><box size="0.045 0.026 0.034"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin xyz="0.0225 0 0"/><geometry><box size="0.045 0.026 0.034"/></geometry>
    </collision>
  </link>
  <joint name="right_back_lift" type="revolute">
    <parent link="right_back_coxa"/><child link="right_back_femur"/>
    <origin xyz="0.045 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1.5" upper="1.1" effort="3" velocity="9"/>
  </joint>
  <link name="right_back_femur">
    <inertial>
      <origin xyz="0.05 0 0"/><mass value="0.06"/>
      <inertia ixx="3.6e-06" iyy="5.2e-05" izz="5.2e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual>
      <origin xyz="0.05 0 0"/><geometry><box size="0.1 0.018 0.02"/></geometry>
      <material name="shell"/>
    </visual>
    <collision>
      <origin xyz="0.05 0 0"/><geometry><box size="0.1 0.018 0.02"/></geometry>
    </collision>
    <visual>
      <origin xyz="0.1 0 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.014" length="0.024"/></geometry>
      <material name="black"/>
    </visual>
  </link>
  <joint name="right_back_knee" type="revolute">
    <parent link="right_back_femur"/><child link="right_back_tibia"/>
    <origin xyz="0.1 0 0"/><axis xyz="0 1 0"/>
    <limit lower="0.2" upper="2.7" effort="3" velocity="9"/>
  </joint>
  <link name="right_back_tibia">
    <inertial>
      <origin xyz="0.075 0 0"/><mass value="0.03"/>
      <inertia ixx="7.4e-07" iyy="5.7e-05" izz="5.7e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual>
      <origin xyz="0.075 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.007" length="0.15"/></geometry>
      <material name="metal"/>
    </visual>
    <collision>
      <origin xyz="0.075 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.007" length="0.15"/></geometry>
    </collision>
    <visual>
      <origin xyz="0.15 0 0"/><geometry><sphere radius="0.01"/></geometry>
      <material name="black"/>
    </visual>
    <collision>
      <origin xyz="0.15 0 0"/><geometry><sphere radius="0.01"/></geometry>
    </collision>
  </link>
</robot>
