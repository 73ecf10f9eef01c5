* The converter's inputs: 20 pF and, with lead-off on, 500 MOhm each. REF carries four of them.
Cin1 EEG 0 20p
Cin2 EOG_L 0 20p
Cin3 EOG_R 0 20p
Cin4 EMG 0 20p
CinRef REF 0 80p
Rin1 EEG 0 500Meg noisy=0
Rin2 EOG_L 0 500Meg noisy=0
Rin3 EOG_R 0 500Meg noisy=0
Rin4 EMG 0 500Meg noisy=0
RinRef REF 0 125Meg noisy=0
