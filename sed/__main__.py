from sed.cli import main

main(prog_name="enquire")
