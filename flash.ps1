#Requires -Version 5.1

<#
.SYNOPSIS
Builds NanoPanel's App, or your own project, and deploys it to a board with nanoff.

.DESCRIPTION
Restores the packages, builds the program, installs nanoFramework when the board has none, checks that the firmware's
native checksums are the ones that the program needs, and deploys. Deploying replaces the board's program. Nothing else
is erased unless -Erase is given. The exit status is 0 only when the program was deployed. See docs/flashing.md.

.PARAMETER Board
The board preset. For App, the default is the one in nfproj-props/Board.props. With -Project, the board only chooses the
nanoFramework image, and the default is the preset that the project's source names.

.PARAMETER Project
Your own .nfproj file, or its folder, to deploy in place of App.

.PARAMETER Port
The serial port. Needed only when the computer has several.

.PARAMETER InstallFirmware
Installs nanoFramework even when the board already runs it.

.PARAMETER FirmwareVersion
Installs this version of nanoFramework instead of the newest.

.PARAMETER Target
Installs this nanoFramework image instead of the board's usual one, such as ESP32_PSRAM_REV3 for a WROVER module.

.PARAMETER Erase
Erases the whole flash, then installs nanoFramework.

.PARAMETER Baud
The speed at which nanoFramework is installed, for adapters that fail at nanoff's 1,500,000.

.PARAMETER WhatIf
Prints the commands and runs none. Needs no tool and no board.

.EXAMPLE
./flash.ps1 -Board ttgo-t-display

.EXAMPLE
./flash.ps1 -Board cardputer -Port COM5 -InstallFirmware

.EXAMPLE
./flash.ps1 -Project ../Thermostat
#>
[CmdletBinding()]
param(
    [string] $Board,
    [ValidatePattern('^[\w/][\w/.:-]*$')] [string] $Port,
    [switch] $InstallFirmware,
    [ValidatePattern('^\d+(\.\d+){2,3}$')] [string] $FirmwareVersion,
    [ValidatePattern('^\w[\w.]*$')] [string] $Target,
    [switch] $Erase,
    [ValidateRange(9600, 2000000)] [int] $Baud,
    [switch] $WhatIf,
    [string] $Project
)

Set-StrictMode -Version 3.0
$ErrorActionPreference = 'Stop'

# Left to itself, nanoff gives the Cardputer the octal image, whose PSRAM pins are the panel's, and a revision 3 chip
# ESP32_REV3, which runs at 160 MHz. ESP32_REV0 runs at 240 MHz on every revision.
$ModuleTargets = @{
    Esp32                 = 'ESP32_REV0'
    Esp32WithPsram        = 'ESP32_PSRAM_REV3'
    Esp32S3               = 'ESP32_S3_QUAD'
    Esp32S3WithOctalPsram = 'ESP32_S3_OCTAL'
}
$PicoTarget = 'ESP32_PICO'
$Crystal26Target = 'ESP32_PSRAM_XTAL26_REV0'

# 'nanoff --listtargets' shows only the last month's uploads, which may be none.
$ImageList = 'https://cloudsmith.io/~net-nanoframework/repos/nanoframework-images/packages/'

# nanoff 3 replaces these options with verbs.
$NanoffVersion = '2.5.162'
$NoAnswer = 2000, 2001
$Tools = @{}

# Prints a command and, unless -WhatIf was given, runs it. Its output is shown with -Show, or on an unexpected failure.
function Invoke-Tool([string] $Name, [string[]] $Arguments, [switch] $Show, [switch] $MayFail) {
    $quoted = $Arguments | ForEach-Object { if ($_ -match '^[\w/\\.:=-]+$') { $_ } else { "'" + $_.Replace("'", "''") + "'" } }
    Write-Host "> $Name $quoted"
    if ($WhatIf) { return [pscustomobject] @{ Status = 0; Text = '' } }

    # Under Stop, Windows PowerShell ends the script at a tool's first line on stderr.
    $ErrorActionPreference = 'Continue'
    $global:LASTEXITCODE = -1
    $lines = & $Tools[$Name] @Arguments 2>&1 | ForEach-Object { if ($Show) { Write-Host "$_" }; "$_" }
    $result = [pscustomobject] @{ Status = $global:LASTEXITCODE; Text = $lines -join "`n" }
    if ($result.Status -ne 0 -and -not $Show -and -not $MayFail) { Write-Host $result.Text }
    $result
}

# Linux and macOS keep only the low byte of an exit status.
function Test-Status($Result, [int[]] $Codes) {
    @($Codes | Where-Object { $_ % 256 -eq $Result.Status % 256 }).Count -gt 0
}

# Advice never names an option that was given already, or one that cannot affect the step that failed.
function Get-Advice($Result, [string[]] $Arguments) {
    $slower = if ($Arguments -contains '--update' -and $Baud -ne 115200) { ' If that fails, add -InstallFirmware -Baud 115200.' }
    $reinstall = if (-not $script:Installed) { ' If that fails, add -InstallFirmware.' }
    $failures = @(
        @{ Codes = $NoAnswer; Advice = 'nanoFramework stopped answering. Reset the board and try again.' }
        @{ Codes = 2002; Advice = "The board did not take the program. Reset it and try again.$reinstall" }
        @{ Codes = 4000; Advice = "The chip's boot loader does not answer. Hold BOOT, press RESET, release BOOT and try again.$slower" }
        @{ Codes = 4001; Advice = "nanoFramework has no image for this board's size of flash." }
        @{ Codes = 4002, 4003, 4004; Advice = "The flash could not be read or written. Use a short cable and no hub, and try again.$slower" }
        @{ Codes = 4005, 6000; Advice = 'The port does not open. Check its name, and close any terminal that has it. On Linux, join the group dialout and log in again.' }
        @{ Codes = 6002; Advice = "Another program has the port. Close Visual Studio's Device Explorer, or the other nanoff." }
        @{ Codes = 9000; Advice = "nanoff refused the options. This script is written for nanoff $NanoffVersion." }
        @{ Codes = 9005; Advice = "No such image or version is published. $ImageList lists them." }
        @{ Codes = 9006, 9007; Advice = 'The firmware could not be downloaded. Check the network connection and the free disk space.' }
    )
    $failures | Where-Object { Test-Status $Result $_.Codes } | Select-Object -First 1 | ForEach-Object { $_.Advice }
}

function Invoke-Nanoff([string[]] $Arguments, [switch] $MayNotAnswer) {
    $result = Invoke-Tool nanoff ($Arguments + '--suppressnanoffversioncheck') -MayFail
    if ($result.Status -eq 0) { return $result.Text }
    if ($MayNotAnswer -and (Test-Status $result $NoAnswer)) { return $null }
    Write-Host $result.Text
    $advice = Get-Advice $result $Arguments
    if ($advice) { throw "nanoff failed. $advice" }
    throw "nanoff failed with status $($result.Status); its message is above."
}

function Find-Tool([string] $Name) {
    $command = Get-Command $Name -CommandType Application -ErrorAction SilentlyContinue | Select-Object -First 1
    if ($command) { return $command.Path }

    # Visual Studio puts MSBuild on the PATH only in its developer prompt.
    if ($Name -eq 'msbuild' -and ${env:ProgramFiles(x86)}) {
        $vswhere = [IO.Path]::Combine(${env:ProgramFiles(x86)}, 'Microsoft Visual Studio', 'Installer', 'vswhere.exe')
        if (Test-Path -LiteralPath $vswhere) {
            & $vswhere -latest -requires Microsoft.Component.MSBuild -find 'MSBuild\**\Bin\MSBuild.exe' | Select-Object -First 1
        }
    }
}

function Assert-Tools {
    foreach ($name in 'nanoff', 'nuget', 'msbuild') { $Tools[$name] = Find-Tool $name }
    $installNanoff = "dotnet tool install --global nanoff --version $NanoffVersion --allow-roll-forward"
    $missing = @()
    if (-not $Tools.nanoff) {
        $missing += "nanoff is missing: $installNanoff"
    }
    elseif (($version = (Invoke-Tool nanoff '--version' -MayFail).Text) -match 'must install( or update)? \.NET') {
        $missing += 'nanoff does not start, because it finds no .NET runtime from version 8 on. Install one, or set DOTNET_ROOT to the folder of yours.'
    }
    elseif ($version -notmatch '(?<![\d.])2\.5\.(\d+)' -or [int] $Matches[1] -lt ([version] $NanoffVersion).Build) {
        $missing += "nanoff is not version 2.5, from $NanoffVersion on: dotnet tool uninstall --global nanoff; $installNanoff"
    }
    if (-not $Tools.nuget) {
        $missing += "nuget is missing: 'winget install Microsoft.NuGet' on Windows; elsewhere, nuget.exe run by Mono from a script named nuget."
    }
    if (-not $Tools.msbuild) {
        $missing += "msbuild is missing: install Visual Studio 2022 on Windows; elsewhere, the Mono Project's mono-complete."
    }
    elseif ((Invoke-Tool msbuild $Program.File, '-nologo', '-verbosity:quiet', '-target:GetTargetPath', '-property:NanoPanelBuild=Board').Status -ne 0) {
        $missing += "msbuild cannot load nanoFramework's project system: install the '.NET nanoFramework Extension' in Visual Studio, " +
            'or set the environment variable NanoFrameworkProjectSystemPath to its folder, with a final slash.'
    }
    if ($missing) { throw ($missing -join "`n") }
}

function Find-Port {
    $listing = Invoke-Nanoff '--listports'
    $ports = @([regex]::Matches($listing, '(?m)^  (\S+)\s*$') | ForEach-Object { $_.Groups[1].Value } | Sort-Object -Unique)
    # Linux lists its built-in UARTs, and macOS Bluetooth and a second name for each port.
    $ports = @($ports | Where-Object { $_ -notmatch '^/dev/(ttyS\d|tty\.|cu\.(Bluetooth|debug-console))' })
    if ($ports.Count -eq 0) { throw "No serial port was found. Use a USB cable that carries data, and install the driver for the board's USB chip." }
    if ($ports.Count -gt 1) { throw "There are several serial ports: $($ports -join ', '). Choose one with -Port." }
    $ports[0]
}

# The presets are read from their source, so that a new one needs no change here. Each gets the image for its module.
function Get-Presets {
    $source = [IO.File]::ReadAllText([IO.Path]::Combine($PSScriptRoot, 'firmware', 'NanoPanel.Esp32', 'Boards.cs'))
    $presets = [ordered] @{}
    foreach ($entry in [regex]::Matches($source, '"([a-z0-9-]+)" => (\w+),')) {
        $property = $entry.Groups[2].Value
        $module = if ($source -cmatch "public static \w+ $property\s+=>[^;]*Esp32Module\.(\w+)") { $Matches[1] } else { 'Esp32' }
        $presets[$entry.Groups[1].Value] = [pscustomobject] @{ Property = $property; Target = $ModuleTargets[$module] }
    }
    $presets
}

function Find-ProjectFile([string] $Path) {
    if (-not $Path -or -not (Test-Path -LiteralPath $Path)) { throw "-Project: there is no file or folder '$Path'." }
    $item = Get-Item -LiteralPath $Path -Force
    $files = @(@(if ($item.PSIsContainer) { $item.GetFiles() } else { $item }) | Where-Object { $_.Extension -eq '.nfproj' } | Sort-Object Name)
    if ($files.Count -eq 0) { throw "-Project: '$Path' is not an .nfproj file or a folder that has one." }
    if ($files.Count -gt 1) { throw "-Project: '$Path' has several projects: $($files.Name -join ', '). Name one of them." }
    $files[0].FullName
}

function Read-Program([string] $File) {
    $xml = New-Object Xml.XmlDocument
    $stream = [IO.File]::OpenRead($File)
    try { $xml.Load($stream) } catch { throw "$File is not a valid project: $($_.Exception.GetBaseException().Message)" } finally { $stream.Dispose() }
    function Read-Values([string] $Element, [string] $Attribute) {
        $xml.SelectNodes("//*[local-name()='$Element']") | ForEach-Object { if ($Attribute) { $_.GetAttribute($Attribute) } else { $_.InnerText.Trim() } }
    }
    function Resolve-Beside([string] $Path) { [IO.Path]::Combine($folder, $Path.Replace('\', [IO.Path]::DirectorySeparatorChar)) }

    $folder = [IO.Path]::GetDirectoryName($File)
    $name = [IO.Path]::GetFileNameWithoutExtension($File)
    if (@(Read-Values OutputType) -contains 'Library') { throw "$File is a library. Give -Project a program, whose OutputType is Exe." }
    $assembly = @(Read-Values AssemblyName | Where-Object { $_ -notmatch '\$\(' }) + $name | Select-Object -First 1

    # A project from Visual Studio's own template says where its packages are. NanoPanel's take them from beside this script.
    $packages = @(Read-Values HintPath | ForEach-Object { if ($_ -match '^((?:[^$]*[\\/])?packages)[\\/]') { Resolve-Beside $Matches[1] } })
    [pscustomobject] @{
        File        = $File
        Name        = $name
        Image       = [IO.Path]::Combine($folder, 'bin', 'Release', "$assembly.bin")
        Sources     = @(Read-Values Compile Include | Where-Object { $_ -notmatch '[*?$]' } | ForEach-Object { Resolve-Beside $_ })
        PackageList = Resolve-Beside 'packages.config'
        Packages    = $packages + (Join-Path $PSScriptRoot 'packages') | Select-Object -First 1
    }
}

function Find-Board {
    if (-not $IsOwnProject) {
        $settings = [xml] [IO.File]::ReadAllText([IO.Path]::Combine($PSScriptRoot, 'nfproj-props', 'Board.props'))
        return $settings.SelectSingleNode('//NanoPanelBoard').InnerText
    }
    $code = (@($Program.Sources | Where-Object { [IO.File]::Exists($_) } | ForEach-Object { [IO.File]::ReadAllText($_) }) -join "`n") -replace '(?s)//[^\n]*|/\*.*?\*/'
    $named = @($Presets.Keys | Where-Object { $code -cmatch "\bBoards\.($($Presets[$_].Property)\b|Find\(`"$_`"\))" })
    if ($named.Count -ne 1) {
        throw "$($Program.Name) does not name exactly one preset. Add -Board with a preset that has the same ESP32 module: $($Presets.Keys -join ', ')."
    }
    $named[0]
}

# To read a solution, nuget would have to find an MSBuild of its own, so it is given the lists.
function Restore-Packages([string] $List, [string] $Folder) {
    if ((Invoke-Tool nuget 'restore', $List, '-PackagesDirectory', $Folder, '-NonInteractive', '-Verbosity', 'quiet' -Show).Status -ne 0) {
        throw "The packages could not be restored; nuget's message is above."
    }
}

function Build-Program {
    # App's list holds every package that NanoPanel knows. A copy of NanoPanel inside a project has only the libraries.
    $ours = 'App', 'NanoPanel.Esp32' | ForEach-Object { [IO.Path]::Combine($PSScriptRoot, 'firmware', $_, 'packages.config') } |
        Where-Object { [IO.File]::Exists($_) } | Select-Object -First 1
    if ($ours) { Restore-Packages $ours (Join-Path $PSScriptRoot 'packages') }
    if ($Program.PackageList -ne $ours -and [IO.File]::Exists($Program.PackageList)) { Restore-Packages $Program.PackageList $Program.Packages }

    $properties = '-property:Configuration=Release', '-property:NanoPanelBuild=Board', "-property:NanoPanelBoard=$Board"
    if ((Invoke-Tool msbuild (@($Program.File, '-nologo', '-verbosity:minimal') + $properties) -Show).Status -ne 0) {
        throw "The build failed; msbuild's message is above."
    }
    if (-not $WhatIf -and -not [IO.File]::Exists($Program.Image)) { throw "The build made no $($Program.Image)." }
}

function Get-Chip([string] $TargetName) {
    if ($TargetName -match '(S[23]|_[CHP]\d+)(_|$)') { 'ESP32-' + $Matches[1].TrimStart('_') } else { 'ESP32' }
}

# The pins of one chip's preset are another chip's flash and PSRAM.
function Assert-Chip([string] $Found) {
    $wanted = Get-Chip $UsualTarget
    if ($Found -ne $wanted) { throw "$Board has an $wanted, but the chip on $Port is an $Found. Check -Board and -Port." }
}

function Select-Target {
    $chip = Invoke-Nanoff '--platform', 'esp32', '--serialport', $Port, '--devicedetails', '--baud', '115200'
    if (-not $WhatIf) {
        if ($chip -notmatch 'Connected to:\s+(ESP32\S*)') { throw "nanoff did not name the chip on $Port." }
        Assert-Chip $Matches[1]
    }
    if ($Target) { return $Target }
    if ($chip -match 'Crystal 26') { return $Crystal26Target }
    if ($chip -match 'ESP32-PICO' -and $UsualTarget -eq 'ESP32_REV0') { return $PicoTarget }
    $UsualTarget
}

function Install-Firmware {
    # At its usual verbosity nanoff moves the cursor, which throws on Windows when its output is captured.
    $arguments = '--update', '--platform', 'esp32', '--target', (Select-Target), '--serialport', $Port, '--verbosity', 'minimal'
    if ($FirmwareVersion) { $arguments += '--fwversion', $FirmwareVersion }
    if ($Baud) { $arguments += '--baud', "$Baud" }
    if ($Erase) { $arguments += '--masserase' }
    if (-not $WhatIf) { Write-Host 'Installing nanoFramework. Nothing is printed until it is done; leave the board plugged in.' }
    $null = Invoke-Nanoff $arguments
    $script:Installed = $true
}

# Returns what nanoFramework says about itself, or nothing. Opening the port resets many boards, so the first try may be too early.
function Get-Firmware([int] $Tries) {
    foreach ($try in 1..$Tries) {
        $details = Invoke-Nanoff '--nanodevice', '--devicedetails', '--serialport', $Port -MayNotAnswer
        if ($null -ne $details) { return $details }
    }
}

# The image's assemblies that have a native half, each with its checksum. The folder may also hold those of earlier builds.
function Get-NativeChecksums {
    $latin1 = [Text.Encoding]::GetEncoding(28591)
    $image = [IO.File]::ReadAllText($Program.Image, $latin1)
    foreach ($file in [IO.Directory]::GetFiles([IO.Path]::GetDirectoryName($Program.Image), '*.pe') | Sort-Object) {
        # A .pe's header has its own CRCs, and then the checksum at byte 20. That is zero when the assembly has no native methods.
        $bytes = [IO.File]::ReadAllBytes($file)
        $checksum = [BitConverter]::ToUInt32($bytes, 20)
        if ($checksum -ne 0 -and $image.Contains($latin1.GetString($bytes, 0, 24))) {
            [pscustomobject] @{ Name = [IO.Path]::GetFileNameWithoutExtension($file); Needed = '0x{0:X8}' -f $checksum }
        }
    }
}

function Get-MismatchAdvice([string] $Running, [bool] $LacksLibrary) {
    $other = "install an older firmware with -FirmwareVersion. $ImageList lists the versions."
    if ($LacksLibrary -and ($Installed -or $Running -eq $UsualTarget)) { "Choose an image that has the missing library with -Target, or remove that package. $ImageList lists the images." }
    elseif ($Installed -and -not $FirmwareVersion) { "This is the newest firmware, so update those packages, or $other" }
    elseif ($Installed) { 'Run again with -InstallFirmware in place of -FirmwareVersion, to get the newest firmware.' }
    else { "Run again with -InstallFirmware, to get the newest firmware. If the board has that already, update those packages, or $other" }
}

function Assert-FirmwareFits([string] $Details) {
    if ($Details -notmatch '(?s)Target: +(\S+).*CLR Version: +(\S+).*Native Assemblies:') {
        throw "The board on $Port did not list its native assemblies. Reset it and try again.$(if (-not $Installed) { ' If that fails, add -InstallFirmware.' })"
    }
    $running, $version = $Matches[1], $Matches[2]
    Assert-Chip (Get-Chip $running)
    if (-not $Installed -and $running -notin $UsualTarget, $PicoTarget, $Crystal26Target) {
        Write-Host "The board runs $running; the usual image for $Board is $UsualTarget. -InstallFirmware replaces it."
    }

    # nanoff deploys without this check, and the runtime then refuses to load the program.
    $mismatches = @(foreach ($assembly in Get-NativeChecksums) {
            $present = if ($Details -match "(?m)^  $([regex]::Escape($assembly.Name)) v\S+, checksum (\w+)") { $Matches[1] } else { 'none' }
            if ($assembly.Needed -ne $present) { "  $($assembly.Name): $($Program.Name) needs $($assembly.Needed), the firmware has $present" }
        })
    if ($mismatches) {
        throw ("Native checksum mismatch: $running $version was not built for these packages, so $($Program.Name) would not start.`n" +
            "$($mismatches -join "`n")`n$($Program.Name) was not deployed. $(Get-MismatchAdvice $running ([bool] ($mismatches -like '* none')))")
    }
}

$IsOwnProject = $PSBoundParameters.ContainsKey('Project')
$Installed = $false
$CallersRollForward = $env:DOTNET_ROLL_FORWARD
try {
    # nanoff is built for .NET 8, and without this does not start where only a later runtime is installed.
    $env:DOTNET_ROLL_FORWARD = 'Major'

    $app = [IO.Path]::Combine($PSScriptRoot, 'firmware', 'App', 'App.nfproj')
    if (-not $IsOwnProject -and -not [IO.File]::Exists($app)) { throw 'This copy of NanoPanel has no App. Name your project with -Project.' }
    $Program = Read-Program $(if ($IsOwnProject) { Find-ProjectFile $Project } else { $app })
    $Presets = Get-Presets
    if (-not $PSBoundParameters.ContainsKey('Board')) { $Board = Find-Board }
    $Board = $Board.Trim().ToLowerInvariant()
    if (-not $Presets.Contains($Board)) { throw "There is no board '$Board'. Choose one of: $($Presets.Keys -join ', ')." }
    $UsualTarget = $Presets[$Board].Target
    if ($Target -and (Get-Chip $Target) -ne (Get-Chip $UsualTarget)) { throw "$Target is an image for another chip than that of $Board." }

    if (-not $WhatIf) { Assert-Tools }
    if (-not $Port) { $Port = if ($WhatIf) { 'PORT' } else { Find-Port } }
    Build-Program

    $details = $null
    if (-not ($InstallFirmware -or $FirmwareVersion -or $Target -or $Erase)) {
        $details = Get-Firmware -Tries 2
        if ($WhatIf) { Write-Host 'Only if nanoFramework does not answer:' } elseif (-not $details) { Write-Host "nanoFramework does not answer on $Port." }
    }
    if (-not $details) {
        Install-Firmware
        $details = Get-Firmware -Tries 4
    }
    if ($WhatIf) { Write-Host 'If the native checksums match:' }
    elseif (-not $details) { throw "nanoFramework was installed, but does not answer on $Port. Reset the board and run this again; an ESP32-S3 may come back on another port." }
    else { Assert-FirmwareFits $details }

    # This route asks the board where its program goes. nanoff's own address, 0x1B0000, is inside a classic ESP32's firmware.
    $null = Invoke-Nanoff '--nanodevice', '--deploy', '--serialport', $Port, '--image', $Program.Image
    if (-not $WhatIf) { Write-Host "$($Program.Name) is deployed to $Board on $Port." }
    exit 0
}
catch {
    $Host.UI.WriteErrorLine($_.Exception.Message)
    exit 1
}
finally {
    $env:DOTNET_ROLL_FORWARD = $CallersRollForward
}
