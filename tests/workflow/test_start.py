def test_a_band_above_the_model_stops_before_any_job(project):
    output = project.run(overlay={"analyses": {"wahl2019": {"degrees": [20, 80]}}}, succeeds=False)
    assert "ends at degree 64, below the top of analyses.wahl2019.degrees (80)" in output
    assert "Traceback" not in output
    assert not (project / "results").exists()
